package dev.dunlin.usage;

import static java.util.Objects.requireNonNull;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.finding.Findings;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.usage.UsageWatermarks.CustomerMeter;
import dev.dunlin.usage.UsageWatermarks.Mark;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Works out what usage is left to bill. A customer's periods on a meter never overlap, and a period
 * that gets late events is added up again and billed for the difference. Hold the customers' locks.
 */
@ApplicationScoped
public class UnbilledUsage {
  /** Bills a customer's late usage that no renewal will come for. */
  public static final WorkKind LATE_USAGE = WorkKind.billing("late_usage");

  /** A stretch of an item's usage to bill; the last, if the subscription drops the meter then. */
  public record Closing(MeteredItem item, TimeRange range, boolean isLast) {}

  private record Due(UsagePeriod period, boolean isLate) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject PriceService prices;
  @Inject UsageWatermarks marks;
  @Inject UsageTotals totals;
  @Inject Findings findings;

  /** Closes the periods, and returns their charges and those for late usage on the same meters. */
  public List<UsageCharge> close(List<Closing> closings) {
    return bill(
        closings.stream().map(closing -> CustomerMeter.of(closing.item())).toList(), closings);
  }

  /** Returns the charges for the customers' late usage, which then counts as billed. */
  public List<UsageCharge> takeLate(Collection<String> customerIds) {
    return bill(
        marks.ofCustomers(customerIds).entrySet().stream()
            .filter(entry -> entry.getValue().hasLateUsage())
            .map(Map.Entry::getKey)
            .toList(),
        List.of());
  }

  /** What {@link #close} would return. It locks and stores nothing. */
  public List<UsageCharge> preview(List<Closing> closings) {
    if (closings.isEmpty()) {
      return List.of();
    }
    Map<CustomerMeter, Mark> known =
        marks.ofCustomers(closings.stream().map(closing -> closing.item().customerId()).toList());
    known
        .keySet()
        .retainAll(
            closings.stream()
                .map(closing -> CustomerMeter.of(closing.item()))
                .collect(Collectors.toSet()));
    return List.copyOf(price(due(known, closings), period -> {}).values());
  }

  private List<UsageCharge> bill(List<CustomerMeter> keys, List<Closing> closings) {
    if (keys.isEmpty()) {
      return List.of();
    }
    Map<CustomerMeter, Mark> locked = marks.lock(keys);
    List<Due> due = due(locked, closings);
    Map<UsagePeriod, UsageCharge> charges = price(due, this::flagTooLarge);
    charges.forEach(UsagePeriod::billed);
    due.stream().filter(entry -> !entry.isLate()).map(Due::period).forEach(entities::add);
    locked.replaceAll((key, mark) -> mark.billed());
    marks.store(locked);
    return List.copyOf(charges.values());
  }

  /** The new periods, then the earlier ones that late events may be in. Moves the marks on. */
  private List<Due> due(Map<CustomerMeter, Mark> known, List<Closing> closings) {
    List<UsagePeriod> reopened = reopened(known);
    List<Due> due = new ArrayList<>();
    for (Closing closing : closings) {
      CustomerMeter key = CustomerMeter.of(closing.item());
      Mark mark = known.getOrDefault(key, Mark.NONE);
      TimeRange range = closing.range().from(mark.closedUntil());
      if (!range.isEmpty()) {
        due.add(new Due(new UsagePeriod(account.stamp(), closing.item(), range), false));
      }
      known.put(key, mark.closedAt(range.end(), closing.isLast()));
    }
    reopened.forEach(period -> due.add(new Due(period, true)));
    return due;
  }

  private List<UsagePeriod> reopened(Map<CustomerMeter, Mark> known) {
    Map<CustomerMeter, Instant> lateFrom = new HashMap<>();
    known.forEach(
        (key, mark) -> {
          if (mark.hasLateUsage()) {
            lateFrom.put(key, requireNonNull(mark.unbilledFrom()));
          }
        });
    if (lateFrom.isEmpty()) {
      return List.of();
    }
    Where candidates =
        new Where()
            .in("customer_id", lateFrom.keySet().stream().map(CustomerMeter::customerId).toList())
            .when("ends_at > ?", Collections.min(lateFrom.values()));
    return entities.list(UsagePeriod.class, candidates).stream()
        .filter(
            period ->
                period
                    .span()
                    .end()
                    .isAfter(lateFrom.getOrDefault(CustomerMeter.of(period.item()), Instant.MAX)))
        .toList();
  }

  private Map<UsagePeriod, UsageCharge> price(List<Due> due, Consumer<UsagePeriod> tooLarge) {
    List<UsagePeriod> periods = due.stream().map(Due::period).toList();
    BillablePrices billablePrices =
        prices.billable(periods.stream().map(period -> period.item().priceId()).toList());
    List<BigInteger> quantities = totals.of(periods.stream().map(UnbilledUsage::slice).toList());
    Map<UsagePeriod, UsageCharge> charges = new LinkedHashMap<>();
    for (int i = 0; i < due.size(); i++) {
      UsagePeriod period = periods.get(i);
      try {
        UsageCharge charge =
            period.chargeFor(
                Atoms.rounded(new BigDecimal(quantities.get(i))),
                billablePrices.of(period.item().priceId()),
                due.get(i).isLate());
        if (!charge.isLate() || charge.quantity() != 0) {
          charges.put(period, charge);
        }
      } catch (AmountTooLarge overflow) {
        tooLarge.accept(period);
      }
    }
    return charges;
  }

  /** Failing instead would stop the subscription from ever renewing or being cancelled. */
  private void flagTooLarge(UsagePeriod period) {
    findings.flag(
        "usage_too_large",
        period.item().subscriptionId(),
        "The usage of meter %s from %s to %s, or its price, is beyond the limit of %s, and has not been billed."
            .formatted(
                period.item().meterId(), period.span().start(), period.span().end(), Atoms.MAX));
  }

  private static UsageTotals.Slice slice(UsagePeriod period) {
    return new UsageTotals.Slice(
        period.item().customerId(), period.item().meterId(), period.span());
  }
}
