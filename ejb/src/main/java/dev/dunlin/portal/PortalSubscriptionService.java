package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.hosted.Breakdown;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.money.Atoms;
import dev.dunlin.notification.Wording;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.cancellation.CancellationService;
import dev.dunlin.subscription.change.HeldChanges;
import dev.dunlin.subscription.change.ItemChangeService;
import dev.dunlin.subscription.change.PlanChangeService;
import dev.dunlin.subscription.invoicing.NewDocumentQueries;
import dev.dunlin.subscription.pause.PauseService;
import dev.dunlin.subscription.plan.NewItem;
import dev.dunlin.subscription.plan.PlanChange;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that a customer makes to their own subscription, by the API's use cases. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalSubscriptionService {
  public static final String NOT_ALLOWED = "not_offered";
  public static final int MOST_PAUSED_PERIODS = 3;

  /**
   * The form of any action.
   *
   * @param agreed the amount that a proposal has shown; without it, a change that may cost money is
   *     only proposed
   */
  public record ActionForm(
      @Nullable String price,
      @Nullable Long agreed,
      @Min(1) @Max(MOST_PAUSED_PERIODS) @Nullable Integer periods,
      CancellationDetails.@Nullable Feedback feedback,
      @Size(max = 5000) @Nullable String comment) {

    public ActionForm notAgreed() {
      return new ActionForm(price, null, periods, feedback, comment);
    }
  }

  /**
   * What a change would do: the real one, rolled back.
   *
   * @param startsAt null if it takes effect at once
   * @param breakdown null if nothing is invoiced now
   * @param separateAtoms the total of each other invoice that it makes; a credit is negative
   */
  public record Proposal(
      PricedPlan plan,
      @Nullable Instant startsAt,
      @Nullable Breakdown breakdown,
      long dueAtom,
      List<Long> separateAtoms,
      List<NewDocumentQueries.Note> notes,
      @Nullable InvoicePreview nextInvoice) {}

  /**
   * What has come of an action.
   *
   * @param proposal null if the action is done; otherwise it has not been agreed to, or costs more
   *     than was
   */
  public record Result(SubscriptionView subscription, @Nullable Proposal proposal) {}

  @Inject AccountEntities entities;
  @Inject PortalSessionService sessions;
  @Inject PortalSubscriptionQueries portalSubscriptions;
  @Inject SubscriptionQueries subscriptions;
  @Inject InvoiceQueries invoices;
  @Inject ItemChangeService items;
  @Inject PlanChangeService plans;
  @Inject HeldChanges heldChanges;
  @Inject NewDocumentQueries documents;
  @Inject PaymentMethodService methods;
  @Inject MandateService mandates;
  @Inject PauseService pauses;
  @Inject CancellationService cancellations;

  /** Refuses an action that the subscription does not allow now, as after a second click. */
  public PortalSubscription getFor(Visitor visitor, String id, PortalAction action) {
    sessions.require(visitor, action.feature());
    PortalSubscription current = portalSubscriptions.get(visitor, id);
    if (!current.actions().contains(action)) {
      throw notAllowed();
    }
    return current;
  }

  public Result act(Visitor visitor, String id, PortalAction action, ActionForm form) {
    entities.lock(Customer.class, visitor.customer(), null);
    PortalSubscription current = getFor(visitor, id, action);
    PricedPlan plan = current.plan();
    switch (action) {
      case CHANGE_PLAN -> plan = changePlan(current, form.price());
      case KEEP_PLAN -> plans.dropPending(id);
      case PAUSE ->
          pauses.pause(
              id,
              new PauseService.PauseRequest(
                  PauseService.PauseBehavior.PAUSE_AT_END, form.periods(), null, null));
      case UNPAUSE, RESUME -> pauses.resume(id, new PauseService.Resume(null));
      case CANCEL -> cancel(current, form);
      case KEEP -> cancellations.undo(id);
    }
    SubscriptionView after = subscriptions.get(id);
    if (action != PortalAction.CHANGE_PLAN && action != PortalAction.RESUME) {
      return new Result(after, null);
    }
    Optional<InvoiceDocument> invoice = invoiceMade(current.view(), after);
    long due = invoice.map(made -> Breakdown.dueAtom(made.invoice())).orElse(0L);
    if (form.agreed() != null && due <= form.agreed()) {
      return new Result(after, null);
    }
    UnitOfWork.current().discard();
    heldChanges.assumePaid(id);
    Optional<InvoicePreview> next = portalSubscriptions.nextInvoice(id);
    if (plan.listAtom() > current.plan().listAtom()) {
      next.ifPresent(renewal -> requireWithinMandate(after, renewal));
    }
    String shownId = invoice.map(made -> made.invoice().id()).orElse(null);
    SubscriptionView.PendingChangeView booked = subscriptions.get(id).pendingChange();
    return new Result(
        current.view(),
        new Proposal(
            plan,
            booked == null ? null : booked.effectiveAt(),
            invoice.map(Breakdown::of).orElse(null),
            due,
            documents.invoices().stream()
                .filter(made -> !made.id().equals(shownId) && made.total() != 0)
                .map(Invoice::total)
                .toList(),
            documents.notes(),
            next.orElse(null)));
  }

  /** Whether a change of plan still waits for its charge; a refusal if that was declined. */
  public boolean awaitsPayment(SubscriptionView whenCommitted) {
    try {
      return AllowedActions.isChargingChange(plans.outcome(whenCommitted));
    } catch (Refusal refusal) {
      throw refusal.data().get("failure_code") instanceof String code
          ? cardRefusal(Wording.failure(code))
          : refusal;
    }
  }

  /** Whether another payment method would get past the refusal, and the visitor may add one. */
  public boolean asksForCard(Visitor visitor, Refusal refusal) {
    return refusal.kind() == Refusal.Kind.PAYMENT_ERROR
        && refusal.code().equals(PageErrors.CODE)
        && sessions
            .get(visitor.link().subjectId())
            .features()
            .contains(PortalFeature.PAYMENT_METHOD);
  }

  /**
   * A plan that costs at least as much, for a period at least as long, starts as soon as it is paid
   * for. Any other waits until what was paid for is used up.
   */
  private PricedPlan changePlan(PortalSubscription current, @Nullable String priceId) {
    SubscriptionView subscription = current.view();
    if (subscription.items().stream().anyMatch(item -> item.priceId().equals(priceId))) {
      throw notAllowed();
    }
    PortalSubscription.Choice choice =
        current.choices().stream()
            .filter(other -> other.priceId().equals(priceId))
            .findFirst()
            .orElseThrow(() -> PageErrors.field("price", "Choose a plan."));
    PricedPlan wanted = choice.plan();
    boolean isAutomatic = subscription.collectionMethod() == CollectionMethod.CHARGE_AUTOMATICALLY;
    if (isAutomatic
        && wanted.listAtom() > current.plan().listAtom()
        && methods
            .attachedOf(List.of(subscription.customerId()))
            .choose(
                entities.referred(Customer.class, subscription.customerId()),
                subscription.defaultPaymentMethodId(),
                List.of())
            .isEmpty()) {
      throw cardRefusal("Add a payment method first.");
    }
    boolean isUpgrade =
        wanted.listAtom() >= current.plan().listAtom()
            && wanted.interval().nominalDays() >= current.plan().interval().nominalDays();
    boolean inTrial = subscription.status() == SubscriptionStatus.TRIALING;
    if (wanted.interval().equals(current.plan().interval()) && (isUpgrade || inTrial)) {
      items.change(
          subscription.id(),
          new ItemChangeService.ItemChanges(
              List.of(
                  new ItemChangeService.ItemChange(choice.itemId(), choice.priceId(), null, null)),
              ItemChangeService.ProrationBehavior.ALWAYS_INVOICE,
              isAutomatic ? ItemChangeService.PaymentBehavior.ONLY_IF_PAID : null,
              null));
    } else {
      plans.change(
          subscription.id(),
          new PlanChangeService.NewPlan(
              choice.items().stream()
                  .map(item -> new NewItem(item.priceId(), item.quantity()))
                  .toList(),
              isUpgrade && !inTrial ? PlanChange.Effective.NOW : PlanChange.Effective.PERIOD_END,
              PlanChangeService.PlanProration.CREDIT_UNUSED,
              null));
    }
    return wanted;
  }

  /** Prorations and credits are left out, since the renewals after the next have none. */
  private void requireWithinMandate(SubscriptionView subscription, InvoicePreview renewal) {
    String mandateId = subscription.mandateId();
    if (mandateId == null || subscription.collectionMethod() == CollectionMethod.SEND_INVOICE) {
      return;
    }
    MandateView mandate = mandates.get(mandateId);
    long atoms =
        Atoms.sum(
            renewal.lines(), line -> line.proration() ? 0 : Math.max(0, line.totalAmountAtom()));
    if (Stream.of(mandate.capAmountAtom(), mandate.budgetAtom())
        .anyMatch(limit -> limit != null && atoms > limit)) {
      throw PageErrors.conflict(
          "That plan renews at %s, which is beyond your spending limit. Your plan has not changed."
              .formatted(Wording.amount(renewal.currency(), atoms)));
    }
  }

  private void cancel(PortalSubscription current, ActionForm form) {
    cancellations.cancel(
        current.view().id(),
        new CancellationService.Cancel(
            null,
            current.cancelsAtPeriodEnd(),
            CancellationService.Requester.CUSTOMER_ACTION,
            form.feedback() == null && form.comment() == null
                ? null
                : new CancellationDetails(form.comment(), form.feedback(), null),
            null));
  }

  private Optional<InvoiceDocument> invoiceMade(SubscriptionView before, SubscriptionView after) {
    return Optional.ofNullable(after.pendingChange())
        .map(SubscriptionView.PendingChangeView::invoiceId)
        .or(() -> Optional.ofNullable(after.latestInvoiceId()))
        .filter(id -> !id.equals(before.latestInvoiceId()))
        .map(invoices::document);
  }

  private static Refusal cardRefusal(String sentence) {
    return new Refusal(
        Refusal.Kind.PAYMENT_ERROR,
        PageErrors.CODE,
        sentence + " Your plan has not changed.",
        null);
  }

  private static Refusal notAllowed() {
    return Refusal.conflict(NOT_ALLOWED, "The subscription does not offer that now.");
  }
}
