package dev.dunlin.web.api;

import dev.dunlin.platform.db.Page;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.Processors;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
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
  @Inject Processors processors;

  @GET
  @Operation(summary = "List processors")
  public Page<Processor.ProcessorView> list(@BeanParam Paging paging) {
    return processors.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get a processor")
  public Processor.ProcessorView get(@PathParam("id") String id) {
    return processors.get(id);
  }
}
