package dev.dunlin.payment;

import dev.dunlin.platform.db.Where;
import org.jspecify.annotations.Nullable;

/** Whose payments to list. Each part is optional. */
public record PaymentFilter(
    @Nullable String customerId, @Nullable String subscriptionId, @Nullable String invoiceId) {
  public Where where() {
    return new Where()
        .is("customer_id", customerId)
        .is("invoice_id", invoiceId)
        .when("invoice_id in (select id from invoice where subscription_id = ?)", subscriptionId);
  }
}
