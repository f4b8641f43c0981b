package dev.dunlin.catalog;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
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

/** Creates, reads, relabels and archives prices. */
@Stateless
@TransactionAttribute(MANDATORY)
public class PriceService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject EventLog events;
  @Inject PriceMeters meters;

  public PriceView create(NewPrice request) {
    if (!entities.get(Product.class, request.productId(), "product_id").isActive()) {
      throw Refusal.invalid("product_id", "is archived");
    }
    String meterId = request.meterId();
    if (meterId != null) {
      meters.require(meterId, "meter_id");
      if (request.billingInterval() == null) {
        throw Refusal.invalid("meter_id", "needs a billing_interval");
      }
    }
    request.check();
    Price price = new Price(account.stamp(), request);
    return events.created(EventType.PRICE_CREATED, entities.add(price).view());
  }

  public PriceView get(String id) {
    return entities.get(Price.class, id).view();
  }

  public Page<PriceView> list(@Nullable String productId, PageRequest page) {
    return list(productId, null, page);
  }

  public Page<PriceView> list(
      @Nullable String productId, @Nullable Boolean active, PageRequest page) {
    Where where = new Where().is("product_id", productId).is("active", active);
    return entities.page(Price.class, where, page).map(Price::view);
  }

  /**
   * A price that a request names for something new. Refuses it if it or its product is archived.
   */
  public Price forSale(String id, String param) {
    Price price = entities.get(Price.class, id, param);
    if (!price.isActive()) {
      throw Refusal.invalid(param, "is archived");
    }
    if (!entities.referred(Product.class, price.productId()).isActive()) {
      throw Refusal.invalid(param, "belongs to an archived product");
    }
    return price;
  }

  public PriceView update(String id, Patch<PriceDetails> patch) {
    Price price = entities.lock(Price.class, id, null);
    return change(price, patch.applyTo(price.details()));
  }

  /** It is no longer for sale. Subscriptions that have it go on. */
  public PriceView archive(String id) {
    Price price = entities.lock(Price.class, id, null);
    PriceDetails kept = price.details();
    return change(price, new PriceDetails(false, kept.nickname(), kept.metadata()));
  }

  private PriceView change(Price price, PriceDetails details) {
    PriceView before = price.view();
    price.describe(details);
    PriceView after = events.changedIfDifferent(EventType.PRICE_UPDATED, before, price.view());
    return before.active() && !after.active()
        ? events.changed(EventType.PRICE_DELETED, before, after)
        : after;
  }

  /** Two queries, however many prices. */
  public BillablePrices billable(Collection<String> priceIds) {
    List<Price> prices = entities.all(Price.class, Set.copyOf(priceIds));
    entities.all(Product.class, prices.stream().map(Price::productId).distinct().toList());
    return new BillablePrices(
        prices.stream()
            .collect(
                Collectors.toMap(
                    Price::id,
                    price ->
                        price.rate(entities.referred(Product.class, price.productId()).name()))));
  }
}
