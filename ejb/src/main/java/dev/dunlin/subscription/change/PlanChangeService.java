package dev.dunlin.subscription.change;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.item.ReservedItems;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Outcome;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.NextPeriod;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionStatus;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.invoicing.PeriodLines;
import dev.dunlin.subscription.metered.MeteredItems;
import dev.dunlin.subscription.plan.BookedPlan;
import dev.dunlin.subscription.plan.NewItem;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.plan.PlanChecks;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.preview.Previewable;
import dev.dunlin.subscription.preview.Review;
import dev.dunlin.subscription.preview.Reviews;
import dev.dunlin.subscription.proration.UnusedTime;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces all of a subscription's items, and perhaps its interval. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PlanChangeService {

  /** Whether the rest of the old period is credited. */
  public enum PlanProration {
    NONE,
    CREDIT_UNUSED
  }

  /** The body of a plan change. */
  public record NewPlan(
      @NotNull @Size(min = 1, max = SubscriptionItem.MAX_ITEMS) List<@Valid NewItem> items,
      @NotNull PlanChange.Effective effective,
      @Nullable PlanProration prorationBehavior,
      @Nullable Boolean isPreview,
      @Size(max = LONGEST_FINGERPRINT) @Nullable String fingerprint)
      implements Previewable {}

  @Inject AccountEntities entities;

  @Inject SubscriptionChanges changes;
  @Inject Reviews reviews;
  @Inject ReviewedChanges reviewed;
  @Inject PlanChecks checks;
  @Inject MeteredItems metered;
  @Inject PriceService prices;
  @Inject InvoiceDrafts drafts;
  @Inject ImmediatePlanChange immediateChange;
  @Inject SubscriptionEvents subscriptionEvents;
  @Inject BookedChanges bookings;
  @Inject HeldChanges held;
  @Inject UnusedTime unusedTime;
  @Inject ReservedItems reservedItems;

  public ChangeAnswer change(String id, NewPlan request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    subscription.require(
        "have its plan changed",
        SubscriptionStatus.TRIALING,
        SubscriptionStatus.ACTIVE,
        SubscriptionStatus.PAST_DUE);
    if (subscription.plannedChanges().phases() != null) {
      throw Refusal.conflict(
          "has_schedule",
          "The subscription's schedule decides its plans. Replace or release the schedule instead.");
    }
    boolean creditsUnused = request.prorationBehavior() == PlanProration.CREDIT_UNUSED;
    Plan asked = checks.plan(request.items(), "items", subscription.currency());
    Plan plan = creditsUnused ? metered.keptIn(asked, subscription) : asked;
    metered.requireUnbilled(subscription, plan.items(), "items");
    if (subscription.plannedChanges().term() != null
        && !plan.interval().equals(subscription.cycle().calendar().interval())) {
      throw Refusal.invalid(
          "items[0].price_id",
          "has another billing interval, which would change the length of the subscription's fixed term");
    }
    Review review = reviews.open(subscription, request, plan.items());
    if (request.effective() == PlanChange.Effective.NOW) {
      BillingResult charged = chargeFor(subscription, plan, creditsUnused, review.at());
      return reviewed.end(
          review, review.at(), charged, () -> held.assumePaid(subscription, charged));
    }
    SubscriptionView before = subscription.view();
    subscription.replan(
        planned -> planned.withChanges(PlanChange.atPeriodEnd(BookedPlan.exactly(plan)), null));
    bookings.deriveMoves(subscription);
    subscriptionEvents.record(EventType.SUBSCRIPTION_PLAN_CHANGE_SCHEDULED, before, subscription);
    return reviewed.endPlanned(review, NextStep.nextInvoiceAt(subscription).orElse(null));
  }

  /** The subscription once a held change's charge has been sent; a refusal if that was declined. */
  public SubscriptionView outcome(SubscriptionView whenCommitted) {
    SubscriptionView.PendingChangeView change = whenCommitted.pendingChange();
    if (change != null && change.invoiceId() != null) {
      Invoice invoice = entities.referred(Invoice.class, change.invoiceId());
      if (invoice.status() == InvoiceStatus.VOID) {
        throw PaymentErrors.declined(
            requireNonNullElse(invoice.collection().lastFailureCode(), Outcome.CANCELLED),
            invoice.id());
      }
    }
    return entities.get(Subscription.class, whenCommitted.id()).view();
  }

  /** Does nothing if no change waits for the period's end. */
  public ChangeAnswer dropPending(String id, Previewable request) {
    Subscription subscription = changes.beginUnlessCharging(id);
    Review review = reviews.open(subscription, request);
    SubscriptionView before = subscription.view();
    subscription.replan(planned -> planned.withChanges(null, null));
    subscriptionEvents.updated(before, subscription);
    return reviewed.end(review, BillingResult.NONE);
  }

  /** The change is held until its invoice is paid, unless that is sent rather than charged. */
  private BillingResult chargeFor(
      Subscription subscription, Plan plan, boolean creditsUnused, Instant at) {
    NextPeriod next = NextPeriod.restarting(plan, subscription.cycle().calendar().zone(), at);
    BillablePrices billablePrices =
        prices.billable(
            Stream.concat(plan.items().stream(), subscription.setupFees().stream())
                .map(SubscriptionItem::priceId)
                .toList());
    UnusedTime.Credit credit =
        creditsUnused ? unusedTime.from(subscription, at) : UnusedTime.Credit.NONE;
    InvoiceSpec spec =
        subscription.invoiceSpec(BillingReason.SUBSCRIPTION_PLAN_CHANGE, next.billed());
    // As items, the credits stay apart from the lines that bill the new period.
    Invoice invoice =
        drafts.draft(
            spec,
            PeriodLines.of(next, subscription, billablePrices),
            reservedItems.create(spec, credit.spendable()));
    PlanChange change = new PlanChange(BookedPlan.exactly(plan), invoice.id(), at, creditsUnused);
    if (invoice.isAutomatic()) {
      held.charge(subscription, change, invoice);
    } else {
      immediateChange.apply(subscription, change, invoice, Dispatch.INLINE);
      drafts.issue(invoice, Dispatch.INLINE);
    }
    return new BillingResult(credit.lines(), List.of(invoice), 0);
  }
}
