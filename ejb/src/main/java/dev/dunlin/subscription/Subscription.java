package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.discount.Discount;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceSpec;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.invoice.PricingTerms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.plan.FixedTerm;
import dev.dunlin.subscription.plan.Plan;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.plan.Trial;
import dev.dunlin.subscription.plan.TrialBlock;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A customer's plan, billed period by period. Its status moves only as {@link SubscriptionStatus}
 * allows.
 */
@Entity
@Table(name = "subscription")
public class Subscription extends AccountEntity {
  /** How long a first payment may take. */
  private static final Duration INCOMPLETE_FOR = Duration.ofHours(23);

  @Column(name = "customer_id", updatable = false)
  private String customerId;

  @Enumerated(EnumType.STRING)
  private SubscriptionStatus status;

  @Column(updatable = false)
  private String currency;

  private String items;

  private transient @Nullable List<SubscriptionItem> parsedItems;

  @Column(name = "start_at", updatable = false)
  private Instant startAt;

  @Embedded private BillingCycle cycle;
  private @Nullable String arrangements;

  @Column(name = "collection_method")
  @Enumerated(EnumType.STRING)
  private CollectionMethod collectionMethod = CollectionMethod.CHARGE_AUTOMATICALLY;

  @Column(name = "net_d")
  private @Nullable Integer netD;

  @Column(name = "payment_method_id")
  private @Nullable String paymentMethodId;

  @Column(name = "coupon_id")
  private @Nullable String couponId;

  @Column(name = "discount_id")
  private @Nullable String discountId;

  @Column(name = "tax_rate_ids")
  private @Nullable String taxRateIds;

  @Column(name = "mandate_id")
  private @Nullable String mandateId;

  @Column(name = "charge_nonce")
  private long chargeNonce;

  @Column(name = "setup_fees")
  private @Nullable String setupFees;

  @Column(name = "trial_block", updatable = false)
  @Enumerated(EnumType.STRING)
  private @Nullable TrialBlock trialBlock;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  @Column(name = "latest_invoice_id")
  private @Nullable String latestInvoiceId;

  @Column(name = "paid_through")
  private @Nullable Instant paidThrough;

  @Column(name = "failure_count")
  private int failureCount;

  private @Nullable String description;
  private @Nullable String metadata;

  protected Subscription() {}

  /** A refresh replaces the JSON, but not what was parsed from it. */
  @PostLoad
  void forgetParsed() {
    parsedItems = null;
  }

  /** Every subscription is scheduled until it is started, which may be at once. */
  public Subscription(
      CreationStamp stamp,
      String customerId,
      CurrencyCode currency,
      List<SubscriptionItem> items,
      BillingCycle cycle,
      @Nullable TrialBlock trialBlock) {
    super("sub", stamp);
    this.customerId = customerId;
    this.status = SubscriptionStatus.SCHEDULED;
    this.currency = currency.code();
    this.items = Json.write(items);
    this.startAt = cycle.period().start();
    this.cycle = cycle;
    this.trialBlock = trialBlock;
  }

  public void moveTo(SubscriptionStatus next) {
    if (!status.next().contains(next)) {
      throw Refusal.wrongState("subscription", status, "become " + Json.name(next));
    }
    status = next;
  }

  /** For an action that is allowed in some states only, such as "be paused". */
  public void require(String action, SubscriptionStatus... allowed) {
    if (!List.of(allowed).contains(status)) {
      throw Refusal.wrongState("subscription", status, action);
    }
  }

  public void requireRunning(String action) {
    if (status.hasEnded()) {
      throw Refusal.wrongState("subscription", status, action);
    }
  }

  public void awaitFirstPayment(Instant now) {
    moveTo(SubscriptionStatus.INCOMPLETE);
    expiresAt = now.plus(INCOMPLETE_FOR);
  }

  /** From here on, the fate of its first invoice decides. */
  public void stopExpiring() {
    expiresAt = null;
  }

  public void enter(NextPeriod next, Invoice invoice) {
    int cyclesBefore = cycle.cyclesBilled();
    replan(before -> before.after(cyclesBefore, items()));
    replaceItems(next.items());
    setupFees = null;
    cycle.enter(next, invoice);
    invoiced(invoice);
  }

  public void invoiced(Invoice invoice) {
    latestInvoiceId = invoice.id();
  }

  /** A late payment for an earlier period never moves the date back. */
  public void paid(TimeRange period, boolean isCurrent) {
    if (isCurrent || paidThrough == null || period.end().isAfter(paidThrough)) {
      paidThrough = period.end();
    }
  }

  /** The period's payment has been returned. A later period that is paid stays so. */
  public void unpaid(TimeRange period) {
    if (period.end().equals(paidThrough)) {
      paidThrough = period.start();
    }
  }

  public void paymentFailed() {
    failureCount++;
  }

  public void arrearsCleared() {
    failureCount = 0;
  }

  public void cancel(Cancellation done) {
    moveTo(SubscriptionStatus.CANCELLED);
    replan(before -> before.withCancellation(done).withPause(null).withChanges(null, null));
  }

  public void replan(UnaryOperator<PlannedChanges> change) {
    PlannedChanges changed = change.apply(plannedChanges());
    arrangements = changed.equals(PlannedChanges.NONE) ? null : Json.write(changed);
  }

  public void replaceItems(List<SubscriptionItem> changed) {
    if (!changed.equals(items())) {
      items = Json.write(changed);
      parsedItems = null;
    }
  }

  public void collectBy(PaymentTerms terms) {
    collectionMethod = terms.method();
    netD = terms.netD();
    paymentMethodId = terms.paymentMethodId();
  }

  public void discountWith(@Nullable Discount discount) {
    couponId = discount == null ? null : discount.couponId();
    discountId = discount == null ? null : discount.id();
  }

  public void taxAt(List<String> rateIds) {
    taxRateIds = rateIds.isEmpty() ? null : Json.write(rateIds);
  }

  public void limitBy(String mandate) {
    mandateId = mandate;
  }

  public void useNonce() {
    chargeNonce++;
  }

  public void chargeOnce(List<SubscriptionItem> fees) {
    setupFees = fees.isEmpty() ? null : Json.write(fees);
  }

  public void describe(@Nullable String text, @Nullable ObjectNode data) {
    description = text;
    metadata = Json.writeNullable(data);
  }

  public String customerId() {
    return customerId;
  }

  public SubscriptionStatus status() {
    return status;
  }

  public CurrencyCode currency() {
    return new CurrencyCode(currency);
  }

  public List<SubscriptionItem> items() {
    if (parsedItems == null) {
      parsedItems = Json.readList(items, SubscriptionItem[].class);
    }
    return parsedItems;
  }

  public BillingCycle cycle() {
    return cycle;
  }

  public PlannedChanges plannedChanges() {
    return arrangements == null
        ? PlannedChanges.NONE
        : Json.read(arrangements, PlannedChanges.class);
  }

  public PaymentTerms terms() {
    return new PaymentTerms(collectionMethod, netD, paymentMethodId, mandateId);
  }

  public long chargeNonce() {
    return chargeNonce;
  }

  public Instant startAt() {
    return startAt;
  }

  /** The one-time items that wait for its first billed period. */
  public List<SubscriptionItem> setupFees() {
    return setupFees == null ? List.of() : Json.readList(setupFees, SubscriptionItem[].class);
  }

  /** The plan that its next period switches to, if any. */
  public Optional<Plan> nextPlan() {
    return plannedChanges().planAfter(cycle.cyclesBilled()).map(plan -> plan.appliedTo(items()));
  }

  /** The plans that it is to move to. */
  public List<Plan> plansAhead() {
    PlannedChanges planned = plannedChanges();
    return Stream.concat(
            Stream.ofNullable(planned.chargingChange()).map(change -> change.plan().asked()),
            planned.resultsFrom(items()).stream())
        .toList();
  }

  /** Its items, and those of the plans that it is to move to. */
  public List<SubscriptionItem> itemsOfAllPlans() {
    return Stream.concat(
            items().stream(), plansAhead().stream().flatMap(plan -> plan.items().stream()))
        .toList();
  }

  /** No timer charges a merchant-driven subscription, but the request that starts one does. */
  public boolean chargesAtItsStart() {
    return terms().isAutomatic() || (terms().isMerchantDriven() && !startAt.isAfter(createdAt()));
  }

  public @Nullable String couponId() {
    return couponId;
  }

  public PricingTerms pricing() {
    return new PricingTerms(
        discountId, taxRateIds == null ? List.of() : Json.readList(taxRateIds, String[].class));
  }

  public int failureCount() {
    return failureCount;
  }

  @Nullable Instant expiresAt() {
    return expiresAt;
  }

  /** Whether its current period, begun or not, is a trial. */
  public boolean isInTrialPeriod() {
    Trial trial = plannedChanges().trial();
    return trial != null && cycle.wholeSeconds() == 0;
  }

  public InvoiceSpec invoiceSpec(BillingReason reason, TimeRange period) {
    return new InvoiceSpec(
        customerId,
        id(),
        reason,
        currency(),
        reason == BillingReason.SUBSCRIPTION_CHARGE ? terms().merchantDriven() : terms(),
        period,
        reason.opensPeriod() ? cycle.pendingBreak() : null,
        pricing());
  }

  public SubscriptionView view() {
    PlannedChangesView future = new PlannedChangesView(plannedChanges(), items(), cycle, status);
    BillingCalendar calendar = cycle.calendar();
    return new SubscriptionView(
        id(),
        "subscription",
        createdAt(),
        livemode(),
        customerId,
        status,
        currency(),
        calendar.interval().unit(),
        calendar.interval().count(),
        items(),
        setupFees(),
        calendar.zone(),
        startAt,
        calendar.anchor(),
        cycle.period().start(),
        cycle.period().end(),
        paidThrough,
        future.trial(Trial::start),
        future.trial(Trial::end),
        trialBlock,
        collectionMethod,
        netD,
        paymentMethodId,
        couponId,
        pricing().taxRateIds(),
        mandateId,
        chargeNonce,
        latestInvoiceId,
        failureCount,
        future.cancelAtPeriodEnd(),
        future.cancelAt(),
        future.done(Cancellation::at),
        future.done(Cancellation::reason),
        future.cancellationDetails(),
        future.pauseAtPeriodEnd(),
        future.pausedAt(),
        future.resumptionDate(),
        future.term(FixedTerm::totalCycles),
        future.remainingCycles(),
        Boolean.TRUE.equals(future.term(FixedTerm::autoRenew)),
        future.pendingChange(),
        future.schedule(),
        description,
        Json.object(metadata));
  }
}
