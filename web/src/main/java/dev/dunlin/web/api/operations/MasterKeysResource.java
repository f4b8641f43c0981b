package dev.dunlin.web.api.operations;

import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.key.MasterKeys;
import dev.dunlin.platform.key.Rotation;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.OperatorOnly;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Rotating the master key. No route takes or shows a key itself. */
@Path("v1/master-keys")
@ApiResource
@OperatorOnly
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class MasterKeysResource {
  @Inject Rotation rotation;
  @Inject MasterKeys keys;

  @GET
  @Operation(summary = "Count what is not yet under the current master key")
  public Rotation.RotationView get() {
    return rotation.view();
  }

  @POST
  @Path("reseal")
  @Operation(summary = "Move stored secrets to the current master key, for up to ten seconds")
  public Rotation.RotationView reseal() {
    return rotation.resealSome();
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "End the links that were signed under a retired master key")
  public Deleted forget(@PathParam("id") String id) {
    return keys.forget(id);
  }
}
