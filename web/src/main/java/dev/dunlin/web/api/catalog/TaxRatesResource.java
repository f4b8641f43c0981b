package dev.dunlin.web.api.catalog;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.tax.NewTaxRate;
import dev.dunlin.tax.TaxRateDetails;
import dev.dunlin.tax.TaxRateService;
import dev.dunlin.tax.TaxRateStatus;
import dev.dunlin.tax.TaxRateView;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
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

/** Tax rates. */
@Path("v1/tax-rates")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class TaxRatesResource {
  @Inject TaxRateService rates;

  @POST
  @Creates
  @Operation(summary = "Create a tax rate")
  public TaxRateView create(NewTaxRate body) {
    return rates.create(body);
  }

  @GET
  @Operation(summary = "List tax rates")
  public Page<TaxRateView> list(
      @QueryParam("status") @Nullable TaxRateStatus status, @BeanParam Paging paging) {
    return rates.list(status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a tax rate")
  public TaxRateView get(@PathParam("id") String id) {
    return rates.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a tax rate's wording or status")
  public TaxRateView update(@PathParam("id") String id, Patch<TaxRateDetails> body) {
    return rates.update(id, body);
  }
}
