package dev.dunlin.web.api.catalog;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.usage.MeterService;
import dev.dunlin.usage.MeterView;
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
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Meters. */
@Path("v1/meters")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class MetersResource {
  @Inject MeterService meters;

  @POST
  @Creates
  @Operation(summary = "Create a meter")
  public MeterView create(MeterService.NewMeter body) {
    return meters.create(body);
  }

  @GET
  @Operation(summary = "List meters")
  public Page<MeterView> list(@BeanParam Paging paging) {
    return meters.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a meter")
  public MeterView get(@PathParam("id") String id) {
    return meters.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a meter's name or metadata")
  public MeterView update(@PathParam("id") String id, Patch<MeterService.MeterDetails> body) {
    return meters.update(id, body);
  }

  @GET
  @Path("{id}/usage")
  @Operation(summary = "Add up a customer's usage over a stretch of time")
  public MeterService.MeterReading read(
      @PathParam("id") String id,
      @QueryParam("customer_id") @Nullable String customerId,
      @QueryParam("from") @Nullable Instant from,
      @QueryParam("to") @Nullable Instant to) {
    return meters.read(id, customerId, from, to);
  }
}
