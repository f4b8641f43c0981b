package dev.dunlin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountRow;
import dev.dunlin.platform.db.Origin;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** What a product costs, and how often. */
@Entity
@Table(name = "price")
public class Price extends AccountRow {
  @Column(name = "product_id")
  private String productId;

  private String currency;

  @Column(name = "unit_amount_atom")
  private long unitAmountAtom;

  @Column(name = "interval_unit")
  @Enumerated(EnumType.STRING)
  private @Nullable IntervalUnit intervalUnit;

  @Column(name = "interval_count")
  private int intervalCount;

  private @Nullable String nickname;
  private @Nullable String metadata;

  protected Price() {}

  Price(Origin origin, NewPrice request) {
    super("price", origin);
    productId = request.productId();
    currency = request.currency().code();
    unitAmountAtom = request.unitAmountAtom();
    intervalUnit = request.billingInterval();
    intervalCount = requireNonNullElse(request.billingIntervalCount(), 1);
    describe(new PriceDetails(request.nickname(), request.metadata()));
  }

  void describe(PriceDetails details) {
    nickname = details.nickname();
    metadata = Json.writeNullable(details.metadata());
  }

  public CurrencyCode currency() {
    return new CurrencyCode(currency);
  }

  /** Null for a one-time price. */
  public @Nullable BillingInterval interval() {
    return intervalUnit == null ? null : new BillingInterval(intervalUnit, intervalCount);
  }

  String productId() {
    return productId;
  }

  long unitAmountAtom() {
    return unitAmountAtom;
  }

  PriceDetails details() {
    return new PriceDetails(nickname, Json.object(metadata));
  }

  public PriceView view() {
    return new PriceView(
        id(),
        "price",
        createdAt(),
        livemode(),
        productId,
        currency(),
        unitAmountAtom,
        intervalUnit,
        intervalUnit == null ? null : intervalCount,
        PricingModel.PER_UNIT,
        nickname,
        Json.object(metadata));
  }
}
