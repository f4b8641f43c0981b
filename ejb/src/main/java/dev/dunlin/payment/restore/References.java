package dev.dunlin.payment.restore;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.restore.RequestKey;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The references that calls to processors carry. Each follows from what the call pays for, and so
 * is the same after a restore. Processors keep them, so their form must never change.
 */
public final class References {
  private static final String PERIOD = "-period-";
  private static final String UPDATE = "-update-";
  private static final String PLAN = "-plan";
  private static final String RESTART = "-restart";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private References() {}

  public static String ofRenewal(String subscriptionId, Instant periodStart) {
    return subscriptionId + PERIOD + TIME.format(periodStart);
  }

  /** Only these name exactly one debt, whatever its amount. */
  public static boolean isOfRenewal(String reference) {
    return reference.contains(PERIOD);
  }

  /** A change that is repeated after a restore begins later, so only its end is named. */
  public static String ofUpdate(String subscriptionId, Instant periodEnd) {
    return subscriptionId + UPDATE + TIME.format(periodEnd);
  }

  public static String ofPlanChange(String subscriptionId) {
    return subscriptionId + PLAN;
  }

  /** It names no date, since a restore may lose the request that chose one. */
  public static String ofRestart(String subscriptionId) {
    return subscriptionId + RESTART;
  }

  /** Those of payments that may cover the time of a renewal, under another date. */
  public static List<String> ofMovedPeriods(String subscriptionId) {
    return List.of(ofPlanChange(subscriptionId), ofRestart(subscriptionId));
  }

  public static boolean isOfMovedPeriod(String reference) {
    return reference.endsWith(PLAN) || reference.endsWith(RESTART);
  }

  /** Whether its debt can come out smaller after a restore, which loses usage, credit and time. */
  public static boolean canShrink(String reference) {
    return isOfRenewal(reference) || isOfMovedPeriod(reference) || reference.contains(UPDATE);
  }

  /** For a reference that begins with a subscription's id. */
  public static String subscriptionOf(String reference) {
    return reference.substring(0, reference.indexOf('-'));
  }

  /** What the references of all its renewals begin with. */
  public static String stemOfRenewals(String subscriptionId) {
    return subscriptionId + PERIOD;
  }

  public static String ofExtraCharge(String subscriptionId, long nonce) {
    return of(subscriptionId, "charge-" + nonce);
  }

  public static String of(String ownerId, String purpose) {
    return ownerId + "-" + purpose;
  }

  /** Empty unless the running request has an Idempotency-Key, and has made the object. */
  public static Optional<String> ofRequestThatMade(String id) {
    return RequestKey.thatMade(id).map(digest -> "request-" + digest.substring(0, 40));
  }

  /** Shared by all the refunds of a charge that someone has asked for by their amount. */
  public static String ofRefundByRequest(Movement charge) {
    return of(stem(charge), "refund");
  }

  /** Shared by all the refunds of a charge that follow from a cancellation or a credit note. */
  public static String ofRefundByCredit(Movement charge) {
    return of(stem(charge), "credit");
  }

  public static List<String> ofRefunds(Movement charge) {
    return List.of(ofRefundByRequest(charge), ofRefundByCredit(charge));
  }

  private static String stem(Movement charge) {
    return requireNonNullElse(charge.callReference(), charge.key());
  }
}
