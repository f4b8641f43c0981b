package dev.dunlin.web.api.billing;

import dev.dunlin.checkout.CheckoutDetails;
import dev.dunlin.checkout.CheckoutSessionService;
import dev.dunlin.checkout.CheckoutSessionView;
import dev.dunlin.checkout.CheckoutStatus;
import dev.dunlin.checkout.NewCheckoutSession;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.KeyRights;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Checkout sessions. */
@Path("v1/checkout/sessions")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class CheckoutSessionsResource {
  @Inject KeyRights key;
  @Inject CheckoutSessionService sessions;

  @POST
  @Creates
  @Operation(summary = "Create a checkout session, and get the URL of its page")
  public CheckoutSessionView create(NewCheckoutSession body) {
    return sessions.create(body);
  }

  @GET
  @Operation(summary = "List checkout sessions")
  public Page<CheckoutSessionView> list(
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("status") @Nullable CheckoutStatus status,
      @BeanParam Paging paging) {
    return sessions.list(customerId, status, paging.request(), key.mayReadSecrets());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a checkout session")
  public CheckoutSessionView get(@PathParam("id") String id) {
    return sessions.get(id, key.mayReadSecrets());
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a checkout session's metadata")
  public CheckoutSessionView update(@PathParam("id") String id, Patch<CheckoutDetails> body) {
    return sessions.update(id, body);
  }

  @POST
  @Path("{id}/cancel")
  @Operation(summary = "Cancel an open checkout session")
  public CheckoutSessionView cancel(@PathParam("id") String id) {
    return sessions.cancel(id);
  }

  @POST
  @Path("{id}/expire")
  @Operation(summary = "Expire an open checkout session now")
  public CheckoutSessionView expire(@PathParam("id") String id) {
    return sessions.expire(id);
  }
}
