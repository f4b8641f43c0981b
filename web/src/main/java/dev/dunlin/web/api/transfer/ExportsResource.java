package dev.dunlin.web.api.transfer;

import dev.dunlin.export.ExportFormat;
import dev.dunlin.export.ExportService;
import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Downloads;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Streamed exports. */
@Path("v1/exports")
@ApiResource
@RequestScoped
public class ExportsResource {
  private static final Map<String, ExportFormat> FORMATS =
      Map.of("csv", ExportFormat.CSV, "x-ndjson", ExportFormat.JSONL, "jsonl", ExportFormat.JSONL);

  @Context HttpHeaders headers;
  @Inject ExportService exports;

  @GET
  @Path("{kind}")
  @Produces({CsvOutput.MEDIA_TYPE, "application/x-ndjson", "application/jsonl"})
  @Operation(summary = "Export one kind of object as CSV or JSON Lines")
  public Response export(
      @PathParam("kind") String kind,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to) {
    ExportService.Selection selection = exports.select(kind, from, to);
    ExportFormat format =
        headers.getAcceptableMediaTypes().stream()
            .map(type -> FORMATS.get(type.getSubtype().toLowerCase(Locale.ROOT)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(ExportFormat.CSV);
    CallContext context = UnitOfWork.current().context();
    return Downloads.of(
        selection.kind().pathName() + "." + Json.name(format),
        format.mediaType,
        out -> exports.write(context, selection, format, out));
  }
}
