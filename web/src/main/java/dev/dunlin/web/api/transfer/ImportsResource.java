package dev.dunlin.web.api.transfer;

import dev.dunlin.imports.ImportAnswer;
import dev.dunlin.imports.ImportService;
import dev.dunlin.imports.ImportSource;
import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.Upload;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Creates;
import dev.dunlin.web.conventions.Downloads;
import dev.dunlin.web.conventions.Paging;
import dev.dunlin.web.conventions.QueryMap;
import dev.dunlin.web.conventions.TakesFile;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Imports of customers and running subscriptions. */
@Path("v1/imports")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class ImportsResource {
  @Inject ApiCall call;
  @Inject Binder binder;
  @Inject ImportService imports;

  @POST
  @Creates
  @TakesFile
  @QueryMap(ImportQuery.COLUMNS)
  @Operation(summary = "Import a file or a Stripe account, or see what that would do")
  public ImportAnswer create(
      @BeanParam ImportQuery query,
      @Context UriInfo uri,
      @QueryParam("source") @Nullable ImportSource source,
      @QueryParam("dry_run") @Nullable Boolean dryRun) {
    Upload upload = call.upload();
    boolean isFromStripe = source == ImportSource.STRIPE;
    if (isFromStripe && upload.size() > 0) {
      throw Refusal.invalid("source", "is stripe, which takes no file");
    }
    boolean isDryRun = Boolean.TRUE.equals(dryRun);
    if (isDryRun) {
      call.createsNothing();
    }
    return imports.start(
        query.options(binder, uri.getQueryParameters()),
        isFromStripe ? null : upload.file(),
        isDryRun);
  }

  @GET
  @Operation(summary = "List imports")
  public Page<ImportView> list(@BeanParam Paging paging) {
    return imports.list(paging.request());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Get an import with its progress")
  public ImportView get(@PathParam("id") String id) {
    return imports.get(id);
  }

  @POST
  @Path("{id}/stop")
  @Operation(summary = "Stop an import after its running batch")
  public ImportView stop(@PathParam("id") String id) {
    return imports.stop(id);
  }

  @POST
  @Path("{id}/restart")
  @Operation(summary = "Go on with a stopped or failed import")
  public ImportView restart(@PathParam("id") String id) {
    return imports.restart(id);
  }

  @GET
  @Path("{id}/errors")
  @Produces(CsvOutput.MEDIA_TYPE)
  @Operation(summary = "Download all of an import's errors")
  public Response errors(@PathParam("id") String id) {
    return Downloads.of(
        "import-errors.csv", CsvOutput.MEDIA_TYPE, imports.notes(id, true)::writeTo);
  }

  @GET
  @Path("{id}/warnings")
  @Produces(CsvOutput.MEDIA_TYPE)
  @Operation(summary = "Download all of an import's warnings")
  public Response warnings(@PathParam("id") String id) {
    return Downloads.of(
        "import-warnings.csv", CsvOutput.MEDIA_TYPE, imports.notes(id, false)::writeTo);
  }
}
