package dev.dunlin.web.api.settings;

import dev.dunlin.platform.account.ApiKeyService;
import dev.dunlin.platform.account.ApiKeyView;
import dev.dunlin.platform.account.NewApiKey;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The account's keys. */
@Path("v1/api-keys")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class ApiKeysResource {
  @Inject ApiKeyService keys;

  @POST
  @Creates
  @Operation(summary = "Create a key, which is shown this once")
  public ApiKeyView create(NewApiKey body) {
    return keys.create(body);
  }

  @GET
  @Operation(summary = "List keys")
  public Page<ApiKeyView> list(@BeanParam Paging paging) {
    return keys.list(paging.request());
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Revoke a key")
  public ApiKeyView delete(@PathParam("id") String id) {
    return keys.revoke(id);
  }

  @POST
  @Path("{id}/revoke")
  @Operation(summary = "Revoke a key")
  public ApiKeyView revoke(@PathParam("id") String id) {
    return keys.revoke(id);
  }
}
