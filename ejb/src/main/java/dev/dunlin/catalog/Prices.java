package dev.dunlin.catalog;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates, reads and relabels prices. */
@Stateless
@TransactionAttribute(MANDATORY)
public class Prices {
  private static final int LONGEST_INTERVAL_DAYS = 3653;

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject EventLog events;

  public PriceView create(NewPrice request) {
    rows.get(Product.class, request.productId(), "product_id");
    if (request.billingInterval() == null && request.billingIntervalCount() != null) {
      throw Refusal.invalid("billing_interval_count", "needs a billing_interval");
    }
    Price price = new Price(account.origin(), request);
    BillingInterval interval = price.interval();
    if (interval != null && interval.nominalDays() > LONGEST_INTERVAL_DAYS) {
      throw Refusal.invalid(
          "billing_interval_count", "must not make the interval longer than ten years");
    }
    return events.created(EventType.PRICE_CREATED, rows.add(price).view());
  }

  public PriceView get(String id) {
    return rows.get(Price.class, id).view();
  }

  public Page<PriceView> list(@Nullable String productId, PageRequest page) {
    return rows.page(Price.class, new Where().is("product_id", productId), page).map(Price::view);
  }

  public PriceView update(String id, Patch<PriceDetails> patch) {
    Price price = rows.lock(Price.class, id, null);
    PriceView before = price.view();
    price.describe(patch.applyTo(price.details()));
    return events.changedIfDifferent(EventType.PRICE_UPDATED, before, price.view());
  }

  /** Two queries, however many prices. */
  public Rates rates(Collection<String> priceIds) {
    List<Price> prices = rows.all(Price.class, Set.copyOf(priceIds));
    rows.all(Product.class, prices.stream().map(Price::productId).distinct().toList());
    return new Rates(
        prices.stream()
            .collect(
                Collectors.toMap(
                    Price::id,
                    price ->
                        new Rate(
                            price.id(),
                            rows.referred(Product.class, price.productId()).name(),
                            price.unitAmountAtom()))));
  }
}
