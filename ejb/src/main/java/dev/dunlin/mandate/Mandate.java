package dev.dunlin.mandate;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A customer's limits for one subscription, and what has been spent against them. */
@Entity
@Table(name = "mandate")
public class Mandate extends AccountEntity {
  private static final Duration EXPIRY_NOTICE = Duration.ofHours(24);

  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "subscription_id")
  private @Nullable String subscriptionId;

  private String currency;

  @Column(name = "cap_atom")
  private @Nullable Long cap;

  @Column(name = "budget_atom")
  private @Nullable Long budget;

  @Column(name = "max_atom")
  private @Nullable Long max;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  /** Fixed for good: a merchant who could move the windows could spend a budget twice. */
  private @Nullable String windows;

  /** The window that {@link #spentInWindow} is of. */
  @Column(name = "window_start")
  private @Nullable Instant windowStart;

  @Column(name = "spent_in_window_atom")
  private long spentInWindow;

  /** The charges that have not failed. */
  @Column(name = "spent_atom")
  private long spent;

  /** The charges that have succeeded. */
  @Column(name = "collected_atom")
  private long collected;

  @Column(name = "charge_nonce")
  private long chargeNonce;

  @Column(name = "depletion_announced")
  private boolean depletionAnnounced;

  @Column(name = "expiry_announced")
  private boolean expiryAnnounced;

  private @Nullable String metadata;

  protected Mandate() {}

  Mandate(CreationStamp stamp, NewMandate request) {
    super("mdt", stamp);
    customerId = request.customerId();
    currency = request.currency().code();
    limit(request.limits());
    describe(request.metadata());
  }

  /** More room, or more time, can run out again, and is then announced again. */
  void limit(MandateLimits next) {
    Long nextMax = next.maxAmountAtom();
    Instant nextExpiry = next.expiresAt();
    depletionAnnounced &=
        max != null && nextMax != null && (nextMax <= max || nextMax <= collected);
    expiryAnnounced &= expiresAt != null && nextExpiry != null && !nextExpiry.isAfter(expiresAt);
    cap = next.capAmountAtom();
    budget = next.budgetAtom();
    max = nextMax;
    expiresAt = nextExpiry;
  }

  void describe(@Nullable ObjectNode data) {
    metadata = Json.writeNullable(data);
  }

  void attach(String toSubscriptionId, BillingCalendar calendar, long nonce) {
    subscriptionId = toSubscriptionId;
    windows = Json.write(calendar);
    chargeNonce = nonce;
  }

  void showNonce(long nonce) {
    chargeNonce = nonce;
  }

  Optional<MandateBreach> breachBy(long atoms, Instant now) {
    if (hasExpired(now)) {
      return Optional.of(MandateBreach.ALLOWANCE_EXPIRED);
    }
    if (cap != null && atoms > cap) {
      return Optional.of(MandateBreach.CHARGE_AMOUNT_EXCEEDS_CAP);
    }
    if (max != null && atoms > max - spent) {
      return Optional.of(MandateBreach.ALLOWANCE_DEPLETED);
    }
    return budget != null && atoms > budget - spentInWindowAt(now)
        ? Optional.of(MandateBreach.BUDGET_EXCEEDED)
        : Optional.empty();
  }

  /** Counts a charge that began at a time, or with a negative amount takes it back. */
  void spend(long atoms, Instant beganAt) {
    Instant start = requireNonNull(windowAt(beganAt)).start();
    if (windowStart == null || start.isAfter(windowStart)) {
      windowStart = start;
      spentInWindow = 0;
    }
    if (start.equals(windowStart)) {
      spentInWindow += atoms;
    }
    spent += atoms;
  }

  void collect(long atoms) {
    collected += atoms;
    // What a return has freed can run out again.
    depletionAnnounced &= atoms > 0 || isUsedUp();
  }

  /** A charge in flight may still fail, so it does not count here. */
  boolean isUsedUp() {
    return max != null && collected >= max;
  }

  /** Whether a charge could not fit the total even if all those in flight failed. */
  boolean isTooLowFor(long atoms) {
    return max != null && atoms > max - collected;
  }

  /** Returns whether that is news. */
  boolean markDepleted() {
    boolean isNews = !depletionAnnounced;
    depletionAnnounced = true;
    return isNews;
  }

  void markExpiryAnnounced() {
    expiryAnnounced = true;
  }

  @Nullable Instant expiryNoticeAt() {
    return expiresAt == null || expiryAnnounced ? null : expiresAt.minus(EXPIRY_NOTICE);
  }

  String customerId() {
    return customerId;
  }

  MandateLimits limits() {
    return new MandateLimits(cap, budget, max, expiresAt);
  }

  MandateView view(Instant now) {
    TimeRange window = windowAt(now);
    long spentNow = spentInWindowAt(now);
    return new MandateView(
        id(),
        "mandate",
        createdAt(),
        livemode(),
        customerId,
        subscriptionId,
        status(now),
        new CurrencyCode(currency),
        cap,
        budget,
        max,
        expiresAt,
        window == null ? null : window.start(),
        window == null ? null : window.end(),
        spentNow,
        budget == null ? null : Math.max(0, budget - spentNow),
        spent,
        max == null ? null : Math.max(0, max - spent),
        chargeNonce,
        Json.object(metadata));
  }

  private MandateView.MandateStatus status(Instant now) {
    if (hasExpired(now)) {
      return MandateView.MandateStatus.EXPIRED;
    }
    return isUsedUp() ? MandateView.MandateStatus.DEPLETED : MandateView.MandateStatus.ACTIVE;
  }

  private boolean hasExpired(Instant now) {
    return expiresAt != null && !now.isBefore(expiresAt);
  }

  /** A node whose clock is behind another's sees the later window's sum, never an empty budget. */
  private long spentInWindowAt(Instant time) {
    TimeRange window = windowAt(time);
    return window == null || windowStart == null || window.start().isAfter(windowStart)
        ? 0
        : spentInWindow;
  }

  private @Nullable TimeRange windowAt(Instant time) {
    return windows == null ? null : Json.read(windows, BillingCalendar.class).periodAt(time);
  }
}
