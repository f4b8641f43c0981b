package dev.dunlin.web.api.payments;

import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.processor.ProcessorService;
import dev.dunlin.processor.ProcessorSettings;
import dev.dunlin.processor.ProcessorView;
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

/** The account's processors. */
@Path("v1/processors")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class ProcessorsResource {
  @Inject ProcessorService processors;

  @POST
  @Creates
  @Operation(summary = "Set up a processor")
  public ProcessorView create(ProcessorSettings body) {
    return processors.create(body);
  }

  @GET
  @Operation(summary = "List processors")
  public Page<ProcessorView> list(@BeanParam Paging paging) {
    return processors.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a processor")
  public ProcessorView get(@PathParam("id") String id) {
    return processors.get(id);
  }

  @PATCH
  @Path("{id}")
  @Operation(summary = "Change a processor's settings or secrets")
  public ProcessorView update(@PathParam("id") String id, Patch<ProcessorSettings> body) {
    return processors.update(id, body);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a processor that has no payment methods")
  public Deleted delete(@PathParam("id") String id) {
    return processors.delete(id);
  }
}
