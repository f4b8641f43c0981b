package dev.dunlin.web.api.webhooks;

import dev.dunlin.platform.db.Page;
import dev.dunlin.samples.EventCatalogue;
import dev.dunlin.web.conventions.ApiResource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The catalogue of event types. */
@Path("v1/event-types")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class EventTypesResource {
  @GET
  @Operation(summary = "List the built-in event types, with samples")
  public Page<EventCatalogue.EventTypeView> list(
      @QueryParam("limit") @Nullable Integer limit,
      @QueryParam("starting_after") @Nullable String startingAfter) {
    return EventCatalogue.list(limit, startingAfter);
  }
}
