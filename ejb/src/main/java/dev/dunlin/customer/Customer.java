package dev.dunlin.customer;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Someone who is billed. */
@Entity
@Table(name = "customer")
public class Customer extends AccountEntity {
  private @Nullable String name;
  private @Nullable String email;

  @Column(name = "time_zone")
  private @Nullable String timeZone;

  private @Nullable String address;

  @Column(name = "tax_id")
  private @Nullable String taxId;

  @Column(name = "external_id")
  private @Nullable String externalId;

  @Column(name = "default_payment_method_id")
  private @Nullable String defaultPaymentMethodId;

  @Column(name = "coupon_id")
  private @Nullable String couponId;

  @Column(name = "discount_id")
  private @Nullable String discountId;

  @Column(name = "tax_exempt")
  @Enumerated(EnumType.STRING)
  private TaxExemption taxExempt = TaxExemption.NONE;

  private @Nullable String balances;
  private @Nullable String metadata;
  private boolean deleted;

  protected Customer() {}

  Customer(CreationStamp stamp) {
    super("cus", stamp);
  }

  void describe(CustomerDetails details) {
    name = details.name();
    email = details.email();
    timeZone = Objects.toString(details.timeZone(), null);
    address = Json.writeNullable(details.address());
    taxId = details.taxId();
    externalId = details.externalId();
    defaultPaymentMethodId = details.defaultPaymentMethodId();
    metadata = Json.writeNullable(details.metadata());
    couponId = "".equals(details.couponId()) ? null : details.couponId();
    taxExempt = requireNonNullElse(details.taxExempt(), TaxExemption.NONE);
  }

  /** With nulls, they have no discount. */
  public void discountWith(@Nullable String attachedCouponId, @Nullable String attachmentId) {
    couponId = attachedCouponId;
    discountId = attachmentId;
  }

  void payByDefaultWith(@Nullable String paymentMethodId) {
    defaultPaymentMethodId = paymentMethodId;
  }

  void credit(CurrencyCode currency, long atoms) {
    balances =
        Json.write(
            Json.object(balances).put(currency.code(), Atoms.plus(balance(currency), atoms)));
  }

  void delete() {
    deleted = true;
  }

  @Override
  public boolean isDeleted() {
    return deleted;
  }

  public long balance(CurrencyCode currency) {
    return balances().getOrDefault(currency.code(), 0L);
  }

  public @Nullable ZoneId timeZone() {
    return timeZone == null ? null : ZoneId.of(timeZone);
  }

  public @Nullable String defaultPaymentMethodId() {
    return defaultPaymentMethodId;
  }

  public @Nullable String couponId() {
    return couponId;
  }

  public @Nullable String discountId() {
    return discountId;
  }

  public TaxExemption taxExempt() {
    return taxExempt;
  }

  public Party asBuyer() {
    return new Party(name, email, address(), taxId);
  }

  CustomerDetails details() {
    return new CustomerDetails(
        name,
        email,
        timeZone(),
        address(),
        taxId,
        externalId,
        defaultPaymentMethodId,
        Json.object(metadata),
        couponId,
        taxExempt);
  }

  public CustomerView view() {
    return new CustomerView(
        id(),
        "customer",
        createdAt(),
        livemode(),
        name,
        email,
        timeZone(),
        address(),
        taxId,
        externalId,
        defaultPaymentMethodId,
        couponId,
        taxExempt,
        balances(),
        Json.object(metadata));
  }

  private @Nullable Address address() {
    return Json.readNullable(address, Address.class);
  }

  private Map<String, Long> balances() {
    Map<String, Long> byCurrency = new TreeMap<>();
    Json.object(balances)
        .properties()
        .forEach(entry -> byCurrency.put(entry.getKey(), entry.getValue().longValue()));
    return byCurrency;
  }
}
