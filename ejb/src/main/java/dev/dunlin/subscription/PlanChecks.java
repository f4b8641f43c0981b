package dev.dunlin.subscription;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.Prices;
import dev.dunlin.catalog.Rates;
import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Rows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that the items of a request can be billed together, and names the one that cannot. */
@ApplicationScoped
public class PlanChecks {
  /** An item, and the place in the request to blame for it. */
  record Wanted(SubscriptionItem item, String param) {}

  @Inject Rows rows;
  @Inject Prices prices;

  /** The first item sets the interval, and the currency too unless one is given. */
  Plan plan(List<NewItem> items, String param, @Nullable CurrencyCode currency) {
    return check(
        IntStream.range(0, items.size())
            .mapToObj(
                i ->
                    new Wanted(
                        SubscriptionItem.of(items.get(i).priceId(), items.get(i).quantity()),
                        param + "[" + i + "]"))
            .toList(),
        currency,
        null);
  }

  Plan check(
      List<Wanted> wanted,
      @Nullable CurrencyCode givenCurrency,
      @Nullable BillingInterval givenInterval) {
    CurrencyCode currency = givenCurrency;
    BillingInterval interval = givenInterval;
    Set<String> priceIds = new HashSet<>();
    for (Wanted entry : wanted) {
      String param = entry.param() + ".price_id";
      Price price = rows.get(Price.class, entry.item().priceId(), param);
      BillingInterval own = price.interval();
      if (own == null) {
        throw Refusal.invalid(param, "is a one-time price; a subscription needs recurring ones");
      }
      currency = requireNonNullElse(currency, price.currency());
      interval = requireNonNullElse(interval, own);
      if (!price.currency().equals(currency)) {
        throw Refusal.invalid(
            param,
            "has the currency " + price.currency() + ", but the subscription bills in " + currency);
      }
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
    checkTotal(wanted, prices.rates(priceIds));
    return new Plan(
        wanted.stream().map(Wanted::item).toList(),
        requireNonNull(interval).unit(),
        interval.count());
  }

  CurrencyCode currencyOf(Plan plan) {
    return rows.referred(Price.class, plan.items().get(0).priceId()).currency();
  }

  private static void checkTotal(List<Wanted> wanted, Rates rates) {
    long total = 0;
    for (Wanted entry : wanted) {
      try {
        total =
            Atoms.plus(total, rates.of(entry.item().priceId()).amountFor(entry.item().quantity()));
      } catch (AmountTooLarge overflow) {
        throw Refusal.invalid(
            entry.param() + ".quantity",
            "takes a period's amount past the limit of " + Atoms.MAX + " atoms");
      }
    }
  }
}
