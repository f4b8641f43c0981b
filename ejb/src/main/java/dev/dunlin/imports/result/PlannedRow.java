package dev.dunlin.imports.result;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row as it was understood, and what becomes of it.
 *
 * @param customerId the customer that it matched; null if it creates one
 * @param nextInvoiceTotalAtom with discounts and tax
 * @param stripeNextInvoiceTotalAtom what Stripe would bill instead, if it was asked
 */
public record PlannedRow(
    int row,
    RowAction action,
    @Nullable String reason,
    @Nullable String customerId,
    @Nullable String name,
    @Nullable String email,
    @Nullable String externalId,
    @Nullable SubscriptionStatus status,
    List<PlannedItem> items,
    @Nullable CurrencyCode currency,
    @Nullable IntervalUnit billingInterval,
    @Nullable Integer billingIntervalCount,
    @Nullable Instant billingCycleAnchor,
    @Nullable Instant currentPeriodStart,
    @Nullable Instant currentPeriodEnd,
    @Nullable Instant nextInvoiceAt,
    @Nullable Long nextInvoiceTotalAtom,
    @Nullable Long stripeNextInvoiceTotalAtom) {

  /** What becomes of a row. */
  public enum RowAction {
    CREATE,
    SKIP,
    ERROR
  }

  /** With no {@code priceId}, the price is one that the import creates. */
  public record PlannedItem(
      @Nullable String priceId, String productName, @Nullable Long unitAmountAtom, long quantity) {}
}
