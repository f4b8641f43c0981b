package dev.dunlin.subscription;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import dev.dunlin.subscription.plan.PlanChange;
import dev.dunlin.subscription.plan.ScheduleEnd;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.plan.TrialBlock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A subscription. */
public record SubscriptionView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String customerId,
    SubscriptionStatus status,
    CurrencyCode currency,
    IntervalUnit billingInterval,
    int billingIntervalCount,
    List<SubscriptionItem> items,
    List<SubscriptionItem> setupFees,
    ZoneId timeZone,
    Instant startDate,
    Instant billingCycleAnchor,
    Instant currentPeriodStart,
    Instant currentPeriodEnd,
    @Nullable Instant paidThrough,
    @Nullable Instant trialStart,
    @Nullable Instant trialEnd,
    @Nullable TrialBlock trialBlockedReason,
    CollectionMethod collectionMethod,
    @Nullable Integer netD,
    @Nullable String defaultPaymentMethodId,
    @Nullable String couponId,
    List<String> taxRateIds,
    @Nullable String mandateId,
    long chargeNonce,
    @Nullable String latestInvoiceId,
    int failureCount,
    boolean cancelAtPeriodEnd,
    @Nullable Instant cancelAt,
    @Nullable Instant cancelledAt,
    @Nullable CancellationReason cancellationReason,
    @Nullable CancellationDetails cancellationDetails,
    boolean pauseAtPeriodEnd,
    @Nullable Instant pausedAt,
    @Nullable Instant resumptionDate,
    @Nullable Integer totalBillingCycles,
    @Nullable Integer remainingBillingCycles,
    boolean contractAutoRenew,
    @Nullable PendingChangeView pendingChange,
    @Nullable ScheduleView schedule,
    @Nullable String description,
    ObjectNode metadata)
    implements ApiObject, ChangeAnswer {
  /**
   * A plan change that has not been applied. One for now has the invoice whose charge it awaits.
   */
  public record PendingChangeView(
      PlanChange.Effective effective,
      Instant effectiveAt,
      List<SubscriptionItem> items,
      IntervalUnit billingInterval,
      int billingIntervalCount,
      @Nullable String invoiceId) {}

  /** A schedule. {@code currentPhase} counts from 0, and is null before the first begins. */
  public record ScheduleView(
      List<PhaseView> phases,
      ScheduleEnd endBehavior,
      @Nullable Integer currentPhase,
      @Nullable Integer remainingBillingCycles) {}

  /** One phase of a schedule. */
  public record PhaseView(
      List<SubscriptionItem> items,
      IntervalUnit billingInterval,
      int billingIntervalCount,
      @Nullable Integer billingCycles) {}

  @Override
  public Optional<BookSubject> bookSubject() {
    return Optional.of(new BookSubject(BookSubject.Kind.SUBSCRIPTION, id));
  }
}
