package dev.dunlin.subscription.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that the items of a request can be billed together, and names the one that cannot. */
@ApplicationScoped
public class PlanChecks {
  /** An item, and the place in the request to blame for it. */
  public record Wanted(SubscriptionItem item, String param) {}

  /** A plan, and the one-time items that are billed with its first period. */
  public record Opening(Plan plan, List<SubscriptionItem> setupFees) {}

  @Inject AccountEntities entities;
  @Inject PriceService prices;

  /** The first item sets the interval, and the currency too unless one is given. */
  public Plan plan(List<NewItem> items, String param, @Nullable CurrencyCode currency) {
    return check(forSale(items, param), currency, null);
  }

  /** As {@link #plan}, but one-time prices may come beside the recurring ones. */
  public Opening opening(List<NewItem> items, String param) {
    List<Wanted> all = forSale(items, param);
    List<Wanted> fees = all.stream().filter(entry -> priceOf(entry).interval() == null).toList();
    Plan plan =
        check(
            fees.size() == all.size()
                ? all
                : all.stream().filter(entry -> !fees.contains(entry)).toList(),
            null,
            null);
    if (!fees.isEmpty()) {
      fees.forEach(fee -> checkCurrency(fee, currencyOf(plan)));
      checkTotal(all, prices.billable(all.stream().map(entry -> entry.item().priceId()).toList()));
    }
    return new Opening(plan, fees.stream().map(Wanted::item).toList());
  }

  public Plan check(
      List<Wanted> wanted,
      @Nullable CurrencyCode givenCurrency,
      @Nullable BillingInterval givenInterval) {
    CurrencyCode currency = givenCurrency;
    BillingInterval interval = givenInterval;
    Set<String> priceIds = new HashSet<>();
    for (Wanted entry : wanted) {
      String param = entry.param() + ".price_id";
      Price price = entities.get(Price.class, entry.item().priceId(), param);
      BillingInterval own = price.interval();
      if (own == null) {
        throw Refusal.invalid(param, "is a one-time price; a subscription needs recurring ones");
      }
      currency = requireNonNullElse(currency, price.currency());
      interval = requireNonNullElse(interval, own);
      checkCurrency(entry, currency);
      if (!own.equals(interval)) {
        throw Refusal.invalid(
            param,
            "has a billing interval of every "
                + own
                + ", but the subscription bills every "
                + interval);
      }
      if (!priceIds.add(price.id())) {
        throw Refusal.invalid(
            param, "is on the subscription twice; give it once, with a larger quantity");
      }
    }
    checkMeters(wanted);
    checkTotal(wanted, prices.billable(priceIds));
    return new Plan(
        wanted.stream().map(Wanted::item).toList(),
        requireNonNull(interval).unit(),
        interval.count());
  }

  public CurrencyCode currencyOf(Plan plan) {
    return entities.referred(Price.class, plan.items().get(0).priceId()).currency();
  }

  private List<Wanted> forSale(List<NewItem> items, String param) {
    List<Wanted> wanted = new ArrayList<>();
    for (NewItem item : items) {
      String place = param + "[" + wanted.size() + "]";
      prices.forSale(item.priceId(), place + ".price_id");
      wanted.add(new Wanted(SubscriptionItem.of(item.priceId(), item.quantity()), place));
    }
    return wanted;
  }

  private Price priceOf(Wanted entry) {
    return entities.referred(Price.class, entry.item().priceId());
  }

  private void checkCurrency(Wanted entry, CurrencyCode currency) {
    CurrencyCode own = priceOf(entry).currency();
    if (!own.equals(currency)) {
      throw Refusal.invalid(
          entry.param() + ".price_id",
          "has the currency " + own + ", but the subscription bills in " + currency);
    }
  }

  private void checkMeters(List<Wanted> wanted) {
    Set<String> meterIds = new HashSet<>();
    for (Wanted entry : wanted) {
      String meterId = priceOf(entry).meterId();
      if (meterId != null && entry.item().quantity() != 1) {
        throw Refusal.invalid(
            entry.param() + ".quantity",
            "must be 1 for a metered price, whose usage is its quantity");
      }
      if (meterId != null && !meterIds.add(meterId)) {
        throw Refusal.invalid(
            entry.param() + ".price_id", "has a meter that another item bills already");
      }
    }
  }

  private static void checkTotal(List<Wanted> wanted, BillablePrices billablePrices) {
    long total = 0;
    for (Wanted entry : wanted) {
      try {
        total =
            Atoms.plus(
                total,
                billablePrices.of(entry.item().priceId()).amountFor(entry.item().quantity()));
      } catch (AmountTooLarge overflow) {
        throw Refusal.invalid(
            entry.param() + ".quantity",
            "takes a period's amount past the limit of " + Atoms.MAX + " atoms");
      }
    }
  }
}
