package dev.dunlin.web.api.payments;

import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.payment.method.PaymentMethodAttachmentService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Customers' payment methods. */
@Path("v1/payment-methods")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PaymentMethodsResource {
  @Inject PaymentMethodAttachmentService attacher;
  @Inject PaymentMethodService methods;

  @POST
  @Creates
  @Operation(summary = "Attach a processor's token to a customer")
  public PaymentMethodView attach(PaymentMethodAttachmentService.NewPaymentMethod body) {
    return attacher.attach(body);
  }

  @GET
  @Operation(summary = "List payment methods")
  public Page<PaymentMethodView> list(
      @QueryParam("customer_id") @Nullable String customerId, @BeanParam Paging paging) {
    return methods.list(customerId, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a payment method")
  public PaymentMethodView get(@PathParam("id") String id) {
    return methods.get(id);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Detach a payment method")
  public Deleted detach(@PathParam("id") String id) {
    return methods.detach(id);
  }
}
