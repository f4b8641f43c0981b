package dev.dunlin.portal;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.hosted.PaymentConfirmation;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the portal's first page. */
@ApplicationScoped
public class PortalOverview {
  private static final int INVOICES_A_PAGE = 12;
  private static final int MOST_ENDED = 2;
  private static final PageRequest NEWEST = new PageRequest(50, null, null);

  /** What the session allows the customer to see. */
  public record Overview(
      PortalSessionView session,
      Party buyer,
      Map<String, Long> balances,
      List<PlanCard> plans,
      Arrears arrears,
      List<Billed> toConfirm,
      List<MandateView> mandates,
      Page<Billed> invoices) {
    public boolean shows(PortalFeature feature) {
      return session.features().contains(feature);
    }
  }

  /** An invoice in the list. */
  public record Billed(InvoiceView invoice, String url) {}

  @Inject AccountEntities entities;
  @Inject PortalSessionService sessions;
  @Inject CustomerService customers;
  @Inject PlanCards cards;
  @Inject PortalPaymentMethodService payment;
  @Inject MandateService mandates;
  @Inject InvoiceQueries invoices;
  @Inject PaymentConfirmation confirmations;
  @Inject InvoiceLinks links;

  public Overview of(Visitor visitor, @Nullable String invoicesAfter) {
    String customerId = visitor.customer();
    Stream<Subscription> running =
        subscriptions(customerId, "status not in ('CANCELLED', 'INCOMPLETE_EXPIRED')");
    Stream<Subscription> ended =
        subscriptions(customerId, "status = 'CANCELLED'").limit(MOST_ENDED);
    List<PlanCard> plans =
        Stream.concat(running, ended)
            .map(subscription -> cards.get(visitor, subscription.id()))
            .toList();
    Set<String> runningIds =
        plans.stream()
            .map(PlanCard::subscription)
            .filter(view -> !view.status().hasEnded())
            .map(SubscriptionView::id)
            .collect(Collectors.toSet());
    return new Overview(
        sessions.get(visitor.link().subjectId()),
        entities.referred(Customer.class, customerId).asBuyer(),
        customers.get(customerId).balances(),
        plans,
        payment.arrears(visitor),
        invoices.unsettledOfCustomers(List.of(customerId)).stream()
            .filter(
                invoice ->
                    invoice.collection().isInFlight()
                        && confirmations.stage(invoice) == PaymentStage.AWAITS_CONFIRMATION)
            .map(invoice -> billed(visitor, invoice))
            .toList(),
        mandates.list(customerId, null, NEWEST).data().stream()
            .filter(
                mandate ->
                    mandate.subscriptionId() == null
                        || runningIds.contains(mandate.subscriptionId()))
            .toList(),
        entities
            .page(
                Invoice.class,
                new Where().is("customer_id", customerId).and("number is not null"),
                new PageRequest(INVOICES_A_PAGE, invoicesAfter, null))
            .map(invoice -> billed(visitor, invoice)));
  }

  private Billed billed(Visitor visitor, Invoice invoice) {
    return new Billed(invoice.view(), links.within(visitor.link(), invoice.id()));
  }

  private Stream<Subscription> subscriptions(String customerId, String condition) {
    return entities
        .page(Subscription.class, new Where().is("customer_id", customerId).and(condition), NEWEST)
        .data()
        .stream();
  }
}
