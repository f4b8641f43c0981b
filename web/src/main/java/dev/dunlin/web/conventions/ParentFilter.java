package dev.dunlin.web.conventions;

import dev.dunlin.payment.PaymentFilter;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** The query parameters that narrow a list to one customer, subscription or invoice. */
public class ParentFilter {
  @QueryParam("customer_id")
  @Nullable String customerId;

  @QueryParam("subscription_id")
  @Nullable String subscriptionId;

  @QueryParam("invoice_id")
  @Nullable String invoiceId;

  public PaymentFilter filter() {
    return new PaymentFilter(customerId, subscriptionId, invoiceId);
  }
}
