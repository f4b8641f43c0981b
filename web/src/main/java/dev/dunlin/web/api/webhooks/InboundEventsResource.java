package dev.dunlin.web.api.webhooks;

import dev.dunlin.inbound.InboundEventService;
import dev.dunlin.inbound.InboundEventView;
import dev.dunlin.inbound.InboundStatus;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The verified events that processors and other sources have sent. */
@Path("v1/inbound-events")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class InboundEventsResource {
  @Inject InboundEventService events;

  @GET
  @Operation(summary = "List incoming events")
  public Page<InboundEventView> list(
      @QueryParam("source_id") @Nullable String sourceId,
      @QueryParam("processor_id") @Nullable String processorId,
      @QueryParam("type") @Nullable String type,
      @QueryParam("status") @Nullable InboundStatus status,
      @BeanParam Paging paging) {
    return events.list(
        new InboundEventService.InboundFilter(sourceId, processorId, type, status),
        paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an incoming event with its body")
  public InboundEventView get(@PathParam("id") String id) {
    return events.get(id);
  }

  @POST
  @Path("{id}/retry")
  @Operation(summary = "Try a failed incoming event again")
  public InboundEventView retry(@PathParam("id") String id) {
    return events.retry(id);
  }
}
