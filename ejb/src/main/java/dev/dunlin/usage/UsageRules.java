package dev.dunlin.usage;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.money.Atoms;
import dev.dunlin.usage.UnbilledUsage.Closing;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Decides what usage is left to bill. A customer's periods on a meter never overlap, and a period
 * that gets late events is added up again and billed for the difference.
 */
final class UsageRules {
  private UsageRules() {}

  /**
   * Returns the part of each closing that no earlier one covered, if any, and moves the watermarks
   * past it.
   */
  static List<Closing> close(Map<CustomerMeter, Watermark> watermarks, List<Closing> closings) {
    List<Closing> unbilled = new ArrayList<>();
    for (Closing closing : closings) {
      CustomerMeter key = CustomerMeter.of(closing.item());
      Watermark watermark = watermarks.getOrDefault(key, Watermark.NONE);
      TimeRange range = closing.range().from(watermark.closedUntil());
      if (!range.isEmpty()) {
        unbilled.add(new Closing(closing.item(), range, closing.isLast()));
      }
      watermarks.put(key, watermark.closedAt(range.end(), closing.isLast()));
    }
    return unbilled;
  }

  /** The time of the earliest late event, for each meter that has one. */
  static Map<CustomerMeter, Instant> lateFrom(Map<CustomerMeter, Watermark> watermarks) {
    return watermarks.entrySet().stream()
        .filter(entry -> entry.getValue().hasLateUsage())
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, entry -> requireNonNull(entry.getValue().unbilledFrom())));
  }

  /** The billed periods that late events may be in. */
  static List<UsagePeriod> reopened(
      List<UsagePeriod> billed, Map<CustomerMeter, Instant> lateFrom) {
    return billed.stream()
        .filter(
            period ->
                period
                    .span()
                    .end()
                    .isAfter(lateFrom.getOrDefault(CustomerMeter.of(period.item()), Instant.MAX)))
        .toList();
  }

  /**
   * A new period is charged even for no usage, and a reopened one only if its total has changed.
   *
   * @throws AmountTooLarge if the total or its price is beyond the limit of an amount
   */
  static Optional<UsageCharge> charge(
      UsagePeriod period, BigInteger total, BillablePrice price, boolean isLate) {
    UsageCharge charge = period.chargeFor(Atoms.rounded(new BigDecimal(total)), price, isLate);
    return isLate && charge.quantity() == 0 ? Optional.empty() : Optional.of(charge);
  }
}
