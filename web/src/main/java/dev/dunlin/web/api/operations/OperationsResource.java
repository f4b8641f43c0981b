package dev.dunlin.web.api.operations;

import dev.dunlin.audit.Audit;
import dev.dunlin.finding.FindingQueries;
import dev.dunlin.finding.Findings;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.work.ParkedWorkService;
import dev.dunlin.web.conventions.ApiResource;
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
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** What the operator may need to look into. */
@Path("v1")
@ApiResource
@OperatorOnly
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class OperationsResource {
  @Inject Audit audit;
  @Inject Findings findings;
  @Inject FindingQueries findingQueries;
  @Inject ParkedWorkService parked;

  @GET
  @Path("audit")
  @Operation(summary = "Check the invariants over the stored rows")
  public Audit.AuditReport audit(@QueryParam("account_id") @Nullable String accountId) {
    return audit.run(accountId);
  }

  @GET
  @Path("findings")
  @Operation(summary = "List what was repaired or needs a person")
  public Page<Findings.FindingView> findings(
      @QueryParam("account_id") @Nullable String accountId,
      @QueryParam("job_execution_id") @Nullable String jobExecutionId,
      @QueryParam("status") Findings.@Nullable FindingStatus status,
      @BeanParam Paging paging) {
    return findingQueries.list(accountId, jobExecutionId, status, paging.request());
  }

  @POST
  @Path("findings/{id}/resolve")
  @Operation(summary = "Record that a finding has been dealt with")
  public Findings.FindingView resolve(@PathParam("id") String id, Findings.Resolution body) {
    return findings.resolve(id, body, "operator key");
  }

  @GET
  @Path("parked-work")
  @Operation(summary = "List work that kept failing")
  public Page<ParkedWorkService.ParkedWorkView> parked(@BeanParam Paging paging) {
    return parked.list(paging.request());
  }

  @POST
  @Path("parked-work/{id}/retry")
  @Operation(summary = "Put parked work back in the queue")
  public ParkedWorkService.ParkedWorkView retry(@PathParam("id") String id) {
    return parked.retry(id);
  }
}
