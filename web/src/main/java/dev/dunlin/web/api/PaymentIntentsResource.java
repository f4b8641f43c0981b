package dev.dunlin.web.api;

import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.ParentFilter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Debts being collected. */
@Path("v1/payment-intents")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PaymentIntentsResource {
  @Inject PaymentQueries payments;

  @GET
  @Operation(summary = "List payment intents")
  public Page<PaymentIntentView> list(
      @BeanParam ParentFilter parent,
      @QueryParam("status") @Nullable IntentStatus status,
      @BeanParam Paging paging) {
    return payments.intents(parent.filter(), status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a payment intent")
  public PaymentIntentView get(@PathParam("id") String id) {
    return payments.intent(id);
  }
}
