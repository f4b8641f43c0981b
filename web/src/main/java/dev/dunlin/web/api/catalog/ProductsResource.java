package dev.dunlin.web.api.catalog;

import dev.dunlin.catalog.ProductDetails;
import dev.dunlin.catalog.ProductService;
import dev.dunlin.catalog.ProductView;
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

/** Products. */
@Path("v1/products")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class ProductsResource {
  @Inject ProductService products;

  @POST
  @Creates
  @Operation(summary = "Create a product")
  public ProductView create(ProductDetails body) {
    return products.create(body);
  }

  @GET
  @Operation(summary = "List products")
  public Page<ProductView> list(
      @QueryParam("active") @Nullable Boolean active, @BeanParam Paging paging) {
    return products.list(active, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a product")
  public ProductView get(@PathParam("id") String id) {
    return products.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a product")
  public ProductView update(@PathParam("id") String id, Patch<ProductDetails> body) {
    return products.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Archive a product")
  public ProductView archive(@PathParam("id") String id) {
    return products.archive(id);
  }
}
