package dev.dunlin.web.api.operations;

import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobService;
import dev.dunlin.batch.ReconcileParameters;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.OperatorOnly;
import dev.dunlin.web.conventions.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Batch jobs and their executions. */
@Path("v1")
@ApiResource
@OperatorOnly
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class JobsResource {
  @Inject JobService jobs;

  @GET
  @Path("jobs")
  @Operation(summary = "List the batch jobs")
  public Page<JobService.JobView> list(@BeanParam Paging paging) {
    return jobs.jobs(paging.request());
  }

  @POST
  @Creates
  @Path("jobs/{name}/executions")
  @Operation(summary = "Start a job")
  public JobExecutionView start(@PathParam("name") String name, ReconcileParameters body) {
    return jobs.start(name, body);
  }

  @GET
  @Path("job-executions")
  @Operation(summary = "List executions")
  public Page<JobExecutionView> executions(@BeanParam Paging paging) {
    return jobs.executions(paging.request());
  }

  @GET
  @Path("job-executions/{id}")
  @Operation(summary = "Get an execution with its steps and findings")
  public JobExecutionView execution(@PathParam("id") String id) {
    return jobs.get(id);
  }

  @POST
  @Path("job-executions/{id}/stop")
  @Operation(summary = "Stop an execution at a checkpoint")
  public JobExecutionView stop(@PathParam("id") String id) {
    return jobs.stop(id);
  }

  @POST
  @Path("job-executions/{id}/restart")
  @Operation(summary = "Go on from an execution's last checkpoint")
  public JobExecutionView restart(@PathParam("id") String id) {
    return jobs.restart(id);
  }

  @POST
  @Path("job-executions/{id}/abandon")
  @Operation(summary = "Give a stopped or failed execution up for good")
  public JobExecutionView abandon(@PathParam("id") String id) {
    return jobs.abandon(id);
  }
}
