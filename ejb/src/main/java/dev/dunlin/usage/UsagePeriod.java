package dev.dunlin.usage;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;

/** A stretch of a customer's usage that one price bills, and how much of it has been billed. */
@Entity
@Table(name = "usage_period")
public class UsagePeriod extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "subscription_id")
  private String subscriptionId;

  @Column(name = "subscription_item_id")
  private String itemId;

  @Column(name = "price_id")
  private String priceId;

  @Column(name = "meter_id")
  private String meterId;

  @Column(name = "starts_at")
  private Instant startsAt;

  @Column(name = "ends_at")
  private Instant endsAt;

  @Column(name = "billed_quantity")
  private long billedQuantity;

  @Column(name = "billed_atom")
  private long billedAtom;

  protected UsagePeriod() {}

  UsagePeriod(CreationStamp stamp, MeteredItem item, TimeRange range) {
    super("usp", stamp);
    customerId = item.customerId();
    subscriptionId = item.subscriptionId();
    itemId = item.itemId();
    priceId = item.priceId();
    meterId = item.meterId();
    startsAt = range.start();
    endsAt = range.end();
  }

  /** What is left to bill, now that the period's usage has come to a total. */
  UsageCharge chargeFor(long quantity, BillablePrice price, boolean isLate) {
    return new UsageCharge(
        item(),
        price,
        span(),
        quantity - billedQuantity,
        price.amountFor(quantity) - billedAtom,
        billedAtom,
        isLate);
  }

  void billed(UsageCharge charge) {
    billedQuantity += charge.quantity();
    billedAtom += charge.amountAtom();
  }

  MeteredItem item() {
    return new MeteredItem(customerId, subscriptionId, itemId, priceId, meterId);
  }

  TimeRange span() {
    return new TimeRange(startsAt, endsAt);
  }
}
