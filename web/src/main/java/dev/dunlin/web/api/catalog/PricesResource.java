package dev.dunlin.web.api.catalog;

import dev.dunlin.catalog.NewPrice;
import dev.dunlin.catalog.PriceDetails;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.platform.db.Page;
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

/** Prices. */
@Path("v1/prices")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PricesResource {
  @Inject PriceService prices;

  @POST
  @Creates
  @Operation(summary = "Create a price")
  public PriceView create(NewPrice body) {
    return prices.create(body);
  }

  @GET
  @Operation(summary = "List prices")
  public Page<PriceView> list(
      @QueryParam("product_id") @Nullable String productId,
      @QueryParam("active") @Nullable Boolean active,
      @BeanParam Paging paging) {
    return prices.list(productId, active, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a price")
  public PriceView get(@PathParam("id") String id) {
    return prices.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a price's nickname or metadata, or whether it is for sale")
  public PriceView update(@PathParam("id") String id, Patch<PriceDetails> body) {
    return prices.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Archive a price")
  public PriceView archive(@PathParam("id") String id) {
    return prices.archive(id);
  }
}
