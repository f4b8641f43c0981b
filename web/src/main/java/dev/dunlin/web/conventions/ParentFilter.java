package dev.dunlin.web.conventions;

import dev.dunlin.payment.PaymentQueries;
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

  public PaymentQueries.PaymentFilter filter() {
    return new PaymentQueries.PaymentFilter(customerId, subscriptionId, invoiceId);
  }
}
