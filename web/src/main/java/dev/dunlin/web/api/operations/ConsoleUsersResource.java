package dev.dunlin.web.api.operations;

import dev.dunlin.identity.ConsoleUser;
import dev.dunlin.identity.ConsoleUserService;
import dev.dunlin.identity.ConsoleUserSettings;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.OperatorOnly;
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
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Who may sign in to the console. The first admin, and a lost password, come through here. */
@Path("v1/console-users")
@ApiResource
@OperatorOnly
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class ConsoleUsersResource {
  @Inject ConsoleUserService users;

  @POST
  @Creates
  @Operation(summary = "Create a console user")
  public ConsoleUser create(ConsoleUserSettings body) {
    return users.create(body);
  }

  @GET
  @Operation(summary = "List console users")
  public Page<ConsoleUser> list(@BeanParam Paging paging) {
    return users.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a console user")
  public ConsoleUser get(@PathParam("id") String id) {
    return users.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change, disable or set the password of a console user")
  public ConsoleUser update(@PathParam("id") String id, Patch<ConsoleUserSettings> body) {
    return users.update(id, body);
  }
}
