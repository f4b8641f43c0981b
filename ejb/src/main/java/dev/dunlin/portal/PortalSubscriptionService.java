package dev.dunlin.portal;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.PricedPlan;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.money.Atoms;
import dev.dunlin.notification.Wording;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.UpcomingInvoice;
import dev.dunlin.subscription.cancellation.CancellationService;
import dev.dunlin.subscription.change.ItemChangeService;
import dev.dunlin.subscription.change.PlanChangeService;
import dev.dunlin.subscription.pause.PauseService;
import dev.dunlin.subscription.plan.NewItem;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.preview.Confirmation;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Reviews;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that a customer makes to their own subscription, by the API's use cases. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PortalSubscriptionService {
  public static final int MOST_PAUSED_PERIODS = 3;

  /**
   * The form of any action.
   *
   * @param fingerprint of the proposal that is being confirmed
   */
  public record ActionForm(
      @Nullable String price,
      @Size(max = Previewable.LONGEST_FINGERPRINT) @Nullable String fingerprint,
      @Min(1) @Max(MOST_PAUSED_PERIODS) @Nullable Integer periods,
      CancellationDetails.@Nullable Feedback feedback,
      @Size(max = 5000) @Nullable String comment) {
    public static final ActionForm BLANK = new ActionForm(null, null, null, null, null);
  }

  /** What an action would do, and the plans that the subscription would have and await. */
  public record Proposal(ChangePreview change, PricedPlan plan, @Nullable PricedPlan pendingPlan) {}

  @Inject AccountEntities entities;
  @Inject PortalSessionService sessions;
  @Inject PortalSubscriptionQueries portalSubscriptions;

  @Inject ItemChangeService items;
  @Inject PlanChangeService plans;

  @Inject PaymentMethodService methods;
  @Inject MandateService mandates;
  @Inject PauseService pauses;
  @Inject CancellationService cancellations;

  /** Refuses an action that the subscription does not allow now, as after a second click. */
  public PortalSubscription getFor(Visitor visitor, String id, PortalAction action) {
    sessions.require(visitor, action.feature());
    PortalSubscription current = portalSubscriptions.get(visitor, id);
    if (!current.actions().contains(action)) {
      throw PageErrors.outOfDate();
    }
    return current;
  }

  /** Its transaction is rolled back. */
  public Proposal propose(Visitor visitor, String id, PortalAction action, ActionForm form) {
    PortalSubscription current = lock(visitor, id, action);
    ChangePreview change =
        (ChangePreview) act(current, action, form, new Confirmation(true, form.fingerprint()));
    Proposal proposal =
        new Proposal(
            change,
            portalSubscriptions.plan(change.subscription()),
            portalSubscriptions.pendingPlan(change.subscription()));
    if (action == PortalAction.CHANGE_PLAN
        && requireNonNullElse(proposal.pendingPlan(), proposal.plan()).listAtom()
            > current.plan().listAtom()) {
      change.upcomingInvoices().stream()
          .filter(next -> next.kind() == UpcomingInvoice.UpcomingKind.NEXT_PERIOD)
          .forEach(renewal -> requireWithinMandate(current.view(), renewal.invoice()));
    }
    return proposal;
  }

  /** Refuses unless the form has the fingerprint of a proposal that still holds. */
  public SubscriptionView confirm(
      Visitor visitor, String id, PortalAction action, ActionForm form) {
    Confirmation agreed = new Confirmation(false, requireNonNullElse(form.fingerprint(), ""));
    return (SubscriptionView) act(lock(visitor, id, action), action, form, agreed);
  }

  private PortalSubscription lock(Visitor visitor, String id, PortalAction action) {
    entities.lock(Customer.class, visitor.customer(), null);
    return getFor(visitor, id, action);
  }

  private ChangeAnswer act(
      PortalSubscription current, PortalAction action, ActionForm form, Confirmation asked) {
    String id = current.view().id();
    try {
      return switch (action) {
        case CHANGE_PLAN -> changePlan(current, form.price(), asked);
        case KEEP_PLAN -> plans.dropPending(id, asked);
        case PAUSE ->
            pauses.pause(
                id,
                new PauseService.PauseRequest(
                    PauseService.PauseBehavior.PAUSE_AT_END,
                    form.periods(),
                    null,
                    asked.isPreview(),
                    asked.fingerprint()));
        case UNPAUSE, RESUME ->
            pauses.resume(id, new PauseService.Resume(asked.isPreview(), asked.fingerprint()));
        case CANCEL -> cancel(current, form, asked);
        case KEEP -> cancellations.undo(id, asked);
      };
    } catch (Refusal refusal) {
      throw forCustomer(refusal);
    }
  }

  /** Trying again mends none of the refusals that were written for the merchant. */
  private static Refusal forCustomer(Refusal refusal) {
    if (refusal.kind() == Refusal.Kind.PAYMENT_ERROR
        || Set.of(PageErrors.CODE, PageErrors.OUT_OF_DATE, Reviews.TERMS_CHANGED)
            .contains(refusal.code())) {
      return refusal;
    }
    return refusal.kind() == Refusal.Kind.VALIDATION_ERROR
        ? PageErrors.conflict(
            "That cannot be combined with the rest of your subscription, so nothing was changed. Contact us to arrange it.")
        : PageErrors.outOfDate();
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
  private ChangeAnswer changePlan(
      PortalSubscription current, @Nullable String priceId, Confirmation asked) {
    SubscriptionView subscription = current.view();
    if (subscription.items().stream().anyMatch(item -> item.priceId().equals(priceId))) {
      throw PageErrors.outOfDate();
    }
    PortalSubscription.Choice choice =
        current.choices().stream()
            .filter(other -> other.priceId().equals(priceId))
            .findFirst()
            .orElseThrow(
                () ->
                    PageErrors.field(
                        "price",
                        priceId == null || priceId.isEmpty()
                            ? "Choose a plan."
                            : "That plan is no longer on offer. Choose another."));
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
      return items.change(
          subscription.id(),
          new ItemChangeService.ItemChanges(
              List.of(
                  new ItemChangeService.ItemChange(choice.itemId(), choice.priceId(), null, null)),
              ItemChangeService.ProrationBehavior.ALWAYS_INVOICE,
              isAutomatic ? ItemChangeService.PaymentBehavior.ONLY_IF_PAID : null,
              asked.isPreview(),
              asked.fingerprint()));
    }
    return plans.change(
        subscription.id(),
        new PlanChangeService.NewPlan(
            choice.items().stream()
                .map(item -> new NewItem(item.priceId(), item.quantity()))
                .toList(),
            isUpgrade && !inTrial ? PlanChange.Effective.NOW : PlanChange.Effective.PERIOD_END,
            PlanChangeService.PlanProration.CREDIT_UNUSED,
            asked.isPreview(),
            asked.fingerprint()));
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

  private ChangeAnswer cancel(PortalSubscription current, ActionForm form, Confirmation asked) {
    return cancellations.cancel(
        current.view().id(),
        new CancellationService.Cancel(
            null,
            current.cancelsAtPeriodEnd(),
            CancellationService.Requester.CUSTOMER_ACTION,
            form.feedback() == null && form.comment() == null
                ? null
                : new CancellationDetails(form.comment(), form.feedback(), null),
            asked.isPreview(),
            asked.fingerprint()));
  }

  private static Refusal cardRefusal(String sentence) {
    return new Refusal(
        Refusal.Kind.PAYMENT_ERROR,
        PageErrors.CODE,
        sentence + " Your plan has not changed.",
        null);
  }
}
