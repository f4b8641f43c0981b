package dev.dunlin.web.api.billing;

import dev.dunlin.customer.CustomerDetails;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.erasure.ErasureService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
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

/** Customers. */
@Path("v1/customers")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class CustomersResource {
  @Inject CustomerService customers;
  @Inject ErasureService erasures;

  @POST
  @Creates
  @Operation(summary = "Create a customer")
  public CustomerView create(CustomerDetails body) {
    return customers.create(body);
  }

  @GET
  @Operation(summary = "List customers")
  public Page<CustomerView> list(
      @QueryParam("email") @Nullable String email,
      @QueryParam("external_id") @Nullable String externalId,
      @BeanParam Paging paging) {
    return customers.list(email, externalId, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a customer")
  public CustomerView get(@PathParam("id") String id) {
    return customers.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a customer")
  public CustomerView update(@PathParam("id") String id, Patch<CustomerDetails> body) {
    return customers.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a customer and cancel their subscriptions")
  public Deleted delete(@PathParam("id") String id) {
    return customers.delete(id);
  }

  @POST
  @Path("{id}/erase")
  @Operation(summary = "Delete a customer if need be, and erase their personal data")
  public ErasureService.ErasureView erase(@PathParam("id") String id) {
    return erasures.start(id);
  }

  @GET
  @Path("{id}/erasure")
  @Operation(summary = "See how far a customer's erasure is")
  public ErasureService.ErasureView erasure(@PathParam("id") String id) {
    return erasures.get(id);
  }
}
