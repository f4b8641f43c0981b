package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.dunning.InvoiceRecovery;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.Restarts;
import dev.dunlin.hosted.SpendingLimits;
import dev.dunlin.hosted.TypedLimits;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.CollectionState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets a customer raise or lower their own mandates, and collects what a raise allows. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalMandateService {
  /**
   * The form.
   *
   * @param until the last day on which a charge is allowed
   * @param seen the limits that the page showed
   * @param agreed what the page said that saving may charge
   * @param restart what the page said that restarted billing would charge
   * @param cancelled how many subscriptions the page said were cancelled
   * @param warned the warning that the page showed
   */
  public record LimitsForm(
      @Nullable String cap,
      @Nullable String budget,
      @Nullable String total,
      @Nullable String until,
      @Nullable String seen,
      @Nullable Long agreed,
      @Nullable Long restart,
      @Nullable Integer cancelled,
      @Nullable String warned) {}

  /**
   * What the form's page shows.
   *
   * @param held the invoices that are charged as soon as the limits allow it
   */
  public record LimitsFacts(
      TypedLimits limits,
      List<InvoiceView> held,
      List<Restarts.Restart> restarts,
      List<Restarts.Cancelled> cancelled,
      SpendingLimits.@Nullable NextCharge next) {
    public long heldAtom() {
      return Atoms.sum(held, InvoiceView::dueAmountAtom);
    }
  }

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PortalSessionService sessions;
  @Inject MandateService mandates;
  @Inject SpendingLimits limits;
  @Inject Restarts restarts;
  @Inject InvoiceRecovery recovery;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceCollector collector;

  public MandateView get(Visitor visitor, String id) {
    MandateView mandate = mandates.get(id);
    if (pageOf(visitor, id).isEmpty()) {
      throw Refusal.notFound("mandate", id, null);
    }
    return mandate;
  }

  /**
   * Where the visitor can change the mandate, if they may. A dunning email's link allows it only
   * while the mandate holds up a payment.
   */
  public Optional<String> pageOf(Visitor visitor, String id) {
    MandateView mandate = mandates.get(id);
    SignedLink link = visitor.link();
    boolean isAllowed =
        mandate.customerId().equals(visitor.customerId())
            && switch (link.kind()) {
              case PORTAL ->
                  sessions.get(link.subjectId()).features().contains(PortalFeature.MANDATES);
              case PAYMENT_METHOD -> !heldBy(mandate).isEmpty();
              case CHECKOUT, INVOICE -> false;
            };
    return isAllowed ? Optional.of(link.url("/limits/" + id)) : Optional.empty();
  }

  /** Hold no lock. */
  public LimitsFacts form(Visitor visitor, MandateView mandate) {
    List<Invoice> held = heldBy(mandate);
    return new LimitsFacts(
        TypedLimits.of(mandate, visitor.zone()),
        held.stream().map(Invoice::view).toList(),
        held.stream().anyMatch(restarts::isSuspended)
            ? restartsAfterPaying(mandate.id())
            : List.of(),
        restarts.cancelledOver(held),
        limits.nextUnder(mandate).orElse(null));
  }

  public void set(Visitor visitor, String id, LimitsForm form) {
    List<Restarts.Restart> restarted = restartsAfterPaying(id);
    entities.lock(Customer.class, visitor.customer(), null);
    MandateView mandate = get(visitor, id);
    List<Invoice> held = heldBy(mandate);
    if (form.agreed() != null && Atoms.sum(held, Invoice::due) > form.agreed()) {
      throw PageErrors.conflict(
          "More is owed than when you opened this page. Nothing was saved or charged.");
    }
    Restarts.requireNoMoreCancelled(form.cancelled(), restarts.cancelledOver(held));
    Restarts.requireNoMoreThan(form.restart(), restarted);
    mandates.setByCustomer(
        visitor.customer(),
        id,
        new TypedLimits(form.cap(), form.budget(), form.total(), form.until())
            .applyTo(mandate, form.seen(), 0, account.now().atZone(visitor.zone())));
    // One by one, since each charge uses up some of the limits.
    for (Invoice invoice : held) {
      if (invoice.due() > 0 && limits.stopping(invoice).isEmpty()) {
        collector.collect(List.of(invoice), Dispatch.INLINE);
      }
    }
    PageErrors.warnOnce(
        form.warned(),
        limits.warningOf(mandate, visitor.zone()).orElse(null),
        "Nothing is saved yet. Change the limits, or save again to set them all the same.");
  }

  private List<Restarts.Restart> restartsAfterPaying(String id) {
    return restarts.afterPaying(() -> heldBy(mandates.get(id)));
  }

  /**
   * Those that Dunlin has failed to charge by itself, and that the mandate stops or has stopped.
   */
  private List<Invoice> heldBy(MandateView mandate) {
    String subscriptionId = mandate.subscriptionId();
    if (subscriptionId == null) {
      return List.of();
    }
    return Stream.concat(
            recovery.owedBy(mandate.customerId()).stream(),
            invoices.unsettledOfSubscription(subscriptionId).stream())
        .distinct()
        .filter(invoice -> invoice.isAutomatic() && isHeld(invoice, mandate.id()))
        .toList();
  }

  private boolean isHeld(Invoice invoice, String mandateId) {
    CollectionState collection = invoice.collection();
    return mandateId.equals(collection.mandateId())
        && !collection.isInFlight()
        && collection.lastFailureCode() != null
        && (MandateBreach.of(collection.lastFailureCode()).isPresent()
            || limits.stopping(invoice).isPresent());
  }
}
