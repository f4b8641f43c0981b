package dev.dunlin.usage;

import dev.dunlin.customer.Customer;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Mismatches;
import dev.dunlin.platform.json.ValueTypes;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One event in a request. Its values are checked here rather than when the body is bound, so that a
 * bad one refuses only itself.
 *
 * @param quantity a whole number
 * @param timestamp ISO 8601 or Unix seconds; now if absent
 */
public record NewUsageEvent(
    @Nullable String id,
    @Nullable String meterId,
    @Nullable String customerId,
    @Nullable Object quantity,
    @Nullable Object timestamp) {

  /** An event that can be stored. */
  record Checked(String id, String customerId, String meterId, long quantity, Instant at) {}

  private static final int MAX_ID_LENGTH = 200;

  /** Allows for a sender whose clock is a little fast. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  /** Throws a refusal that names the field after the given prefix. */
  Checked checked(
      String prefix, Map<String, Aggregation> meters, Set<String> customers, Instant now) {
    String eventId = required(id, prefix, "id");
    if (eventId.isBlank() || eventId.length() > MAX_ID_LENGTH) {
      throw Refusal.invalid(prefix + "id", "must have 1 to " + MAX_ID_LENGTH + " characters");
    }
    String meter = required(meterId, prefix, "meter_id");
    Aggregation aggregation = meters.get(meter);
    if (aggregation == null) {
      throw AccountEntities.notFound(Meter.class, meter, prefix + "meter_id");
    }
    String customer = required(customerId, prefix, "customer_id");
    if (!customers.contains(customer)) {
      throw AccountEntities.notFound(Customer.class, customer, prefix + "customer_id");
    }
    long units =
        quantity == null && aggregation == Aggregation.COUNT
            ? 1
            : units(required(quantity, prefix, "quantity"), prefix);
    return new Checked(eventId, customer, meter, units, time(prefix, now));
  }

  private static long units(Object value, String prefix) {
    long units;
    try {
      // In a form it is text.
      units = Long.parseLong(value.toString());
    } catch (NumberFormatException notWhole) {
      units = -1;
    }
    if (units < 0 || units > Atoms.MAX) {
      throw Refusal.invalid(prefix + "quantity", "must be a whole number from 0 to " + Atoms.MAX);
    }
    return units;
  }

  private Instant time(String prefix, Instant now) {
    Instant at;
    try {
      at = timestamp == null ? now : ValueTypes.time(timestamp.toString());
    } catch (IllegalArgumentException | DateTimeException unreadable) {
      throw Refusal.invalid(prefix + "timestamp", Mismatches.expectation(Instant.class));
    }
    if (at.isAfter(now.plus(CLOCK_SKEW))) {
      throw Refusal.invalid(
          prefix + "timestamp", "must not be more than five minutes ahead; it is now " + now);
    }
    return at;
  }

  private static <T> T required(@Nullable T value, String prefix, String field) {
    if (value == null) {
      throw Refusal.missing(prefix + field);
    }
    return value;
  }
}
