package dev.dunlin.web.api.webhooks;

import dev.dunlin.inbound.SourceSettings;
import dev.dunlin.inbound.SourceView;
import dev.dunlin.inbound.WebhookSourceService;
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
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Providers whose webhooks become events. */
@Path("v1/webhook-sources")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class WebhookSourcesResource {
  @Inject WebhookSourceService sources;

  @POST
  @Creates
  @Operation(summary = "Add a webhook source")
  public SourceView create(SourceSettings body) {
    return sources.create(body);
  }

  @GET
  @Operation(summary = "List webhook sources")
  public Page<SourceView> list(@BeanParam Paging paging) {
    return sources.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a webhook source")
  public SourceView get(@PathParam("id") String id) {
    return sources.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a webhook source's settings or secrets")
  public SourceView update(@PathParam("id") String id, Patch<SourceSettings> body) {
    return sources.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a webhook source")
  public Deleted delete(@PathParam("id") String id) {
    return sources.delete(id);
  }
}
