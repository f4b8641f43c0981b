package dev.dunlin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a product costs, and how often. */
@Entity
@Table(name = "price")
public class Price extends AccountEntity {
  @Column(name = "product_id")
  private String productId;

  private String currency;

  @Column(name = "pricing_model")
  @Enumerated(EnumType.STRING)
  private PricingModel model;

  @Column(name = "unit_amount_atom")
  private @Nullable Long unitAmountAtom;

  @Column(name = "unit_amount_decimal")
  private @Nullable String unitAmountDecimal;

  private @Nullable String tiers;

  @Column(name = "package_size")
  private @Nullable Long packageSize;

  @Column(name = "meter_id")
  private @Nullable String meterId;

  @Column(name = "tax_inclusive")
  private boolean taxInclusive;

  private boolean active;

  @Column(name = "interval_unit")
  @Enumerated(EnumType.STRING)
  private @Nullable IntervalUnit intervalUnit;

  @Column(name = "interval_count")
  private int intervalCount;

  private @Nullable String nickname;
  private @Nullable String metadata;

  protected Price() {}

  Price(CreationStamp stamp, NewPrice request) {
    super("price", stamp);
    productId = request.productId();
    currency = request.currency().code();
    Pricing pricing = request.pricing();
    model = pricing.model();
    unitAmountAtom = pricing.unitAmountAtom();
    unitAmountDecimal = pricing.unitAmountDecimal();
    tiers = Json.writeNullable(request.tiers());
    packageSize = pricing.packageSize();
    meterId = request.meterId();
    taxInclusive = Boolean.TRUE.equals(request.taxInclusive());
    intervalUnit = request.billingInterval();
    intervalCount = requireNonNullElse(request.billingIntervalCount(), 1);
    describe(new PriceDetails(true, request.nickname(), request.metadata()));
  }

  void describe(PriceDetails details) {
    active = details.active();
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

  public String productId() {
    return productId;
  }

  public @Nullable String meterId() {
    return meterId;
  }

  public boolean isTaxInclusive() {
    return taxInclusive;
  }

  boolean isActive() {
    return active;
  }

  BillablePrice rate(String productName) {
    return new BillablePrice(id(), productId, productName, pricing(), meterId, taxInclusive);
  }

  private Pricing pricing() {
    return new Pricing(
        model,
        unitAmountAtom,
        unitAmountDecimal,
        tiers == null ? List.of() : Json.readList(tiers, Tier[].class),
        packageSize);
  }

  PriceDetails details() {
    return new PriceDetails(active, nickname, Json.object(metadata));
  }

  public PriceView view() {
    return new PriceView(
        id(),
        "price",
        createdAt(),
        livemode(),
        productId,
        active,
        currency(),
        unitAmountAtom,
        unitAmountDecimal,
        intervalUnit,
        intervalUnit == null ? null : intervalCount,
        model,
        tiers == null ? null : pricing().tiers(),
        packageSize,
        meterId,
        taxInclusive,
        nickname,
        Json.object(metadata));
  }
}
