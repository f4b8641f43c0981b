package dev.dunlin.web.api.webhooks;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.samples.EventCatalogue;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.RevealsSecret;
import dev.dunlin.webhook.delivery.DeliveryQueries;
import dev.dunlin.webhook.delivery.DeliveryStatus;
import dev.dunlin.webhook.delivery.DeliveryView;
import dev.dunlin.webhook.delivery.TestDeliveryService;
import dev.dunlin.webhook.endpoint.EndpointService;
import dev.dunlin.webhook.endpoint.EndpointSettings;
import dev.dunlin.webhook.endpoint.EndpointStatus;
import dev.dunlin.webhook.endpoint.EndpointView;
import dev.dunlin.webhook.replay.ReplayService;
import dev.dunlin.webhook.secret.RollSecret;
import dev.dunlin.webhook.secret.SecretView;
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
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Where events are sent. */
@Path("v1/webhook-endpoints")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class WebhookEndpointsResource {
  @Inject ApiCall call;
  @Inject EndpointService endpoints;
  @Inject TestDeliveryService tests;
  @Inject ReplayService replays;
  @Inject DeliveryQueries deliveries;

  @POST
  @Creates
  @Operation(summary = "Create an endpoint: a URL, a Kafka topic or an EventBridge bus")
  public EndpointView create(EndpointSettings body) {
    return endpoints.create(body);
  }

  @GET
  @Operation(summary = "List endpoints")
  public Page<EndpointView> list(
      @QueryParam("status") @Nullable EndpointStatus status, @BeanParam Paging paging) {
    return endpoints.list(status, paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an endpoint")
  public EndpointView get(@PathParam("id") String id) {
    return endpoints.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change, disable or enable an endpoint")
  public EndpointView update(@PathParam("id") String id, Patch<EndpointSettings> body) {
    return endpoints.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete an endpoint")
  public Deleted delete(@PathParam("id") String id) {
    return endpoints.delete(id);
  }

  @GET
  @Path("{id}/secret")
  @RevealsSecret
  @Operation(summary = "Reveal the signing secret, to a full key only")
  public SecretView secret(@PathParam("id") String id) {
    return endpoints.secret(id);
  }

  @POST
  @Path("{id}/roll-secret")
  @Operation(summary = "Replace the signing secret, now or with an overlap")
  public EndpointView rollSecret(@PathParam("id") String id, RollSecret body) {
    return endpoints.rollSecret(id, body);
  }

  @POST
  @Path("{id}/test")
  @Operation(summary = "Send a test event and report the answer")
  public TestDeliveryService.TestView test(
      @PathParam("id") String id, TestDeliveryService.NewTest body) {
    String type = body.eventType();
    Supplier<TestDeliveryService.TestView> result =
        tests.send(id, type == null ? null : EventCatalogue.sample(type, "event_type"));
    return call.thenAnswer(result.get(), result);
  }

  @POST
  @Path("{id}/replay")
  @Operation(summary = "Queue all that the endpoint has missed since a time")
  public ReplayService.ReplayView replay(@PathParam("id") String id, ReplayService.NewReplay body) {
    return replays.replay(id, body);
  }

  @POST
  @Path("{id}/replay-preview")
  @Operation(summary = "Count the events that a replay would queue")
  public ReplayService.ReplayPreview previewReplay(
      @PathParam("id") String id, ReplayService.NewReplay body) {
    return replays.preview(id, body);
  }

  @GET
  @Path("{id}/deliveries")
  @Operation(summary = "List an endpoint's deliveries")
  public Page<DeliveryView> deliveries(
      @PathParam("id") String id,
      @QueryParam("status") @Nullable DeliveryStatus status,
      @BeanParam Paging paging) {
    return deliveries.ofEndpoint(id, status, paging.request());
  }
}
