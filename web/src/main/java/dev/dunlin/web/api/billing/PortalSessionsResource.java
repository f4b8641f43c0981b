package dev.dunlin.web.api.billing;

import dev.dunlin.portal.NewPortalSession;
import dev.dunlin.portal.PortalSessionService;
import dev.dunlin.portal.PortalSessionView;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Links to the customer portal. */
@Path("v1/portal/sessions")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PortalSessionsResource {
  @Inject PortalSessionService sessions;

  @POST
  @Creates
  @Operation(summary = "Create a portal session, and get the URL of its page")
  public PortalSessionView create(NewPortalSession body) {
    return sessions.create(body);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a portal session, without its URL")
  public PortalSessionView get(@PathParam("id") String id) {
    return sessions.get(id);
  }

  @POST
  @Path("{id}/expire")
  @Operation(summary = "End a portal session now")
  public PortalSessionView expire(@PathParam("id") String id) {
    return sessions.expire(id);
  }
}
