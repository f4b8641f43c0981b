package dev.dunlin.usage;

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
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Reads and stores what {@link UsageRules} needs to work out the usage that is left to bill. Hold
 * the customers' locks.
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
  @Inject UsageWatermarks watermarks;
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
        watermarks.ofCustomers(customerIds).entrySet().stream()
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
    Map<CustomerMeter, Watermark> known =
        watermarks.ofCustomers(
            closings.stream().map(closing -> closing.item().customerId()).toList());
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
    Map<CustomerMeter, Watermark> locked = watermarks.lock(keys);
    List<Due> due = due(locked, closings);
    Map<UsagePeriod, UsageCharge> charges = price(due, this::flagTooLarge);
    charges.forEach(UsagePeriod::billed);
    due.stream().filter(entry -> !entry.isLate()).map(Due::period).forEach(entities::add);
    locked.replaceAll((key, watermark) -> watermark.billed());
    watermarks.store(locked);
    return List.copyOf(charges.values());
  }

  /** The new periods, then the earlier ones that late events may be in. Moves the watermarks on. */
  private List<Due> due(Map<CustomerMeter, Watermark> known, List<Closing> closings) {
    List<UsagePeriod> reopened = reopened(known);
    List<Due> due = new ArrayList<>();
    for (Closing closing : UsageRules.close(known, closings)) {
      due.add(new Due(new UsagePeriod(account.stamp(), closing.item(), closing.range()), false));
    }
    reopened.forEach(period -> due.add(new Due(period, true)));
    return due;
  }

  private List<UsagePeriod> reopened(Map<CustomerMeter, Watermark> known) {
    Map<CustomerMeter, Instant> lateFrom = UsageRules.lateFrom(known);
    if (lateFrom.isEmpty()) {
      return List.of();
    }
    Where candidates =
        new Where()
            .in("customer_id", lateFrom.keySet().stream().map(CustomerMeter::customerId).toList())
            .when("ends_at > ?", Collections.min(lateFrom.values()));
    return UsageRules.reopened(entities.list(UsagePeriod.class, candidates), lateFrom);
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
        UsageRules.charge(
                period,
                quantities.get(i),
                billablePrices.of(period.item().priceId()),
                due.get(i).isLate())
            .ifPresent(charge -> charges.put(period, charge));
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
