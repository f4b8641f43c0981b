package dev.dunlin.web.api.billing;

import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.report.AgingRow;
import dev.dunlin.report.JournalReader;
import dev.dunlin.report.JournalRow;
import dev.dunlin.report.LedgerRow;
import dev.dunlin.report.MrrRow;
import dev.dunlin.report.RecoveryRow;
import dev.dunlin.report.ReportFormat;
import dev.dunlin.report.ReportHeading;
import dev.dunlin.report.ReportRange;
import dev.dunlin.report.ReportService;
import dev.dunlin.report.TaxRow;
import dev.dunlin.report.books.Bookkeeper;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.Downloads;
import dev.dunlin.web.conventions.ReportOf;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The finance reports. Each is JSON, unless CSV or JSON Lines is asked for. */
@Path("v1/reports")
@ApiResource
@RequestScoped
public class ReportsResource {
  private static final String JSON = MediaType.APPLICATION_JSON;
  private static final String CSV = CsvOutput.MEDIA_TYPE;
  private static final String NDJSON = "application/x-ndjson";
  private static final String JSONL = "application/jsonl";
  private static final Map<String, ReportFormat> FORMATS =
      Map.of(
          "json",
          ReportFormat.JSON,
          "csv",
          ReportFormat.CSV,
          "x-ndjson",
          ReportFormat.JSONL,
          "jsonl",
          ReportFormat.JSONL);

  @Context HttpHeaders headers;
  @Inject ApiCall call;
  @Inject ReportService reports;
  @Inject JournalReader journal;
  @Inject Bookkeeper bookkeeper;

  @GET
  @Path("mrr")
  @ReportOf(MrrRow.class)
  @Produces({JSON, CSV, NDJSON, JSONL})
  @Operation(summary = "Report recurring revenue and its movements, by month")
  public Response mrr(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("currency") @Nullable String currency) {
    ReportRange range = reports.range(from, to, currency);
    return answer("mrr", range, MrrRow.class, heading -> List.of(reports.mrr(range)));
  }

  @GET
  @Path("recovery")
  @ReportOf(RecoveryRow.class)
  @Produces({JSON, CSV, NDJSON, JSONL})
  @Operation(summary = "Report what dunning has recovered, by profile and retry")
  public Response recovery(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("currency") @Nullable String currency) {
    ReportRange range = reports.range(from, to, currency);
    return answer(
        "recovery", range, RecoveryRow.class, heading -> List.of(reports.recovery(range)));
  }

  @GET
  @Path("aging")
  @ReportOf(AgingRow.class)
  @Produces({JSON, CSV, NDJSON, JSONL})
  @Operation(summary = "Report what open invoices owe today, by age")
  public Response aging(@QueryParam("currency") @Nullable String currency) {
    ReportRange range = reports.range(null, null, currency);
    return answer("aging", range, AgingRow.class, heading -> List.of(reports.aging(range)));
  }

  @GET
  @Path("tax")
  @ReportOf(TaxRow.class)
  @Produces({JSON, CSV, NDJSON, JSONL})
  @Operation(summary = "Report tax by month and rate")
  public Response tax(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("currency") @Nullable String currency) {
    ReportRange range = reports.range(from, to, currency);
    return answer("tax", range, TaxRow.class, heading -> List.of(reports.tax(range)));
  }

  @GET
  @Path("ledger")
  @ReportOf(LedgerRow.class)
  @Produces({JSON, CSV, NDJSON, JSONL})
  @Operation(summary = "Report each ledger account's balance and entries, by month")
  public Response ledger(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("currency") @Nullable String currency) {
    ReportRange range = reports.range(from, to, currency);
    return answer("ledger", range, LedgerRow.class, heading -> List.of(reports.ledger(range)));
  }

  @GET
  @Path("journal")
  @ReportOf(JournalRow.class)
  @Produces({JSON, CSV, NDJSON, JSONL})
  @Operation(summary = "Stream the double-entry journal")
  public Response journal(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("currency") @Nullable String currency) {
    ReportRange range = reports.range(from, to, currency);
    CallContext context = UnitOfWork.current().context();
    return answer(
        "journal", range, JournalRow.class, heading -> journal.slices(context, range, heading));
  }

  /**
   * The books catch up between two transactions, so that the request never holds two connections.
   */
  private <T extends Record> Response answer(
      String name,
      ReportRange range,
      Class<T> type,
      Function<ReportHeading, Iterable<List<T>>> read) {
    ReportFormat format =
        headers.getAcceptableMediaTypes().stream()
            .map(accepted -> FORMATS.get(accepted.getSubtype().toLowerCase(Locale.ROOT)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(ReportFormat.JSON);
    ReportHeading heading = reports.heading(name, range);
    String accountId = UnitOfWork.current().accountId();
    UnitOfWork.current().afterCommit(() -> bookkeeper.catchUp(accountId));
    return call.thenAnswer(
        Response.noContent().build(),
        () -> {
          Iterable<List<T>> slices = read.apply(heading);
          StreamingOutput body = out -> format.write(heading, type, slices, out);
          return format == ReportFormat.JSON
              ? Response.ok(body, JSON).build()
              : Downloads.of(name + "." + Json.name(format), format.mediaType, body);
        });
  }
}
