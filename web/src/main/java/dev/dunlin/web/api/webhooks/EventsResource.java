package dev.dunlin.web.api.webhooks;

import dev.dunlin.event.EventFeed;
import dev.dunlin.event.EventPublishingService;
import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryView;
import dev.dunlin.webhook.replay.ResendService;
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
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The event log. */
@Path("v1/events")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class EventsResource {
  @Inject EventQueries events;
  @Inject EventFeed feed;
  @Inject EventPublishingService publisher;
  @Inject DeliveryQueries deliveries;
  @Inject ResendService resender;

  @GET
  @Operation(summary = "List events")
  public Page<EventView> list(
      @QueryParam("event_id") @Nullable String eventId,
      @QueryParam("event_type") @Nullable String eventType,
      @QueryParam("type") @Nullable String type,
      @QueryParam("aggregate_type") @Nullable String aggregateType,
      @QueryParam("aggregate_id") @Nullable String aggregateId,
      @QueryParam("created_gte") @Nullable Instant createdGte,
      @QueryParam("created_lt") @Nullable Instant createdLt,
      @QueryParam("delivery_success") @Nullable Boolean deliverySuccess,
      @BeanParam Paging paging) {
    if (type != null && eventType != null) {
      throw Refusal.invalid("type", "cannot be combined with event_type");
    }
    return events.list(
        new EventQueries.EventFilter(
            eventId,
            type == null ? eventType : type,
            aggregateType,
            aggregateId,
            createdGte,
            createdLt,
            deliverySuccess),
        paging.request());
  }

  @POST
  @Creates
  @Operation(summary = "Publish an event of the account's own")
  public EventView publish(EventPublishingService.NewEvent body) {
    return publisher.publish(body);
  }

  @POST
  @Creates
  @Path("batch")
  @Operation(summary = "Publish up to 1,000 events together")
  public Page<EventView> publishAll(EventPublishingService.NewEvents body) {
    return publisher.publishAll(body);
  }

  @GET
  @Path("feed")
  @Operation(summary = "Read events oldest first, with none skipped")
  public EventFeed.FeedPage feed(
      @QueryParam("cursor") @Nullable String cursor, @QueryParam("limit") @Nullable Integer limit) {
    return feed.read(cursor, limit);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an event")
  public EventView get(@PathParam("id") String id) {
    return events.get(id);
  }

  @GET
  @Path("{id}/deliveries")
  @Operation(summary = "List an event's deliveries")
  public Page<DeliveryView> deliveries(@PathParam("id") String id, @BeanParam Paging paging) {
    return deliveries.ofEvent(id, paging.request());
  }

  @GET
  @Path("{id}/full")
  @Operation(summary = "Get an event with its deliveries")
  public DeliveryQueries.FullEventView full(@PathParam("id") String id) {
    return deliveries.full(id);
  }

  @POST
  @Path("{id}/resend")
  @Operation(summary = "Send an event again")
  public Page<DeliveryView> resend(@PathParam("id") String id, ResendService.Resend body) {
    return resender.resend(id, body);
  }
}
