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

  /** For something that is billed up to a period's end, from whenever it was asked for. */
  public static String ofRestOfPeriod(String subscriptionId, String purpose, Instant periodEnd) {
    return subscriptionId + "-" + purpose + "-" + TIME.format(periodEnd);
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
