package dev.dunlin.web.console.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.export.ExportFormat;
import dev.dunlin.export.ExportKind;
import dev.dunlin.export.ExportService;
import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;

/** Downloads of the account's objects. */
@ApplicationScoped
public class ExportPages implements ConsolePages {
  static final String CSV = CsvOutput.MEDIA_TYPE + ";charset=UTF-8";

  /** These keep the API's columns, which the import knows. */
  private static final Set<ExportKind> IMPORTABLE =
      Set.of(ExportKind.CUSTOMERS, ExportKind.SUBSCRIPTIONS);

  @Inject ExportService exports;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("exports", this::list);
    routes.page("exports/{kind}", this::download);
  }

  static Reply.Body forSpreadsheet(Reply.Body csv) {
    return csv.afterByteOrderMark();
  }

  private Reply list(Visit visit) {
    String wanted = visit.filter(Listing.DOWNLOAD);
    for (ExportKind kind : ExportKind.values()) {
      for (ExportFormat format : ExportFormat.values()) {
        if (fileName(kind, format).equals(wanted) && visit.ignoredFilters().isEmpty()) {
          return file(visit, kind.pathName(), format);
        }
      }
    }
    // Refuses a bad date here, rather than in a download.
    exports.select(ExportKind.CUSTOMERS.pathName(), visit.filter("from"), visit.filter("to"));
    return ImportPages.section()
        .add(
            Listing.of(List.of(ExportKind.values()))
                .day("from", "Created from")
                .day("to", "Created before")
                .column("Export", kind -> Ui.strong(Phrases.words(kind)))
                .column("Holds", ExportPages::contents)
                .actions(
                    kind ->
                        Ui.row(
                            new Ui.Download("CSV", fileName(kind, ExportFormat.CSV)),
                            new Ui.Download("JSON Lines", fileName(kind, ExportFormat.JSONL)))));
  }

  private Reply download(Visit visit) {
    return file(
        visit,
        visit.variable("kind"),
        requireNonNullElse(visit.filter("format", ExportFormat.class), ExportFormat.CSV));
  }

  private Reply file(Visit visit, String kind, ExportFormat format) {
    ExportService.Selection selection =
        exports.select(kind, visit.filter("from"), visit.filter("to"));
    String name = fileName(selection.kind(), format);
    Reply.Body asInTheApi = out -> exports.write(visit.context(), selection, format, out);
    if (format != ExportFormat.CSV) {
      return new Reply.Download(name, format.mediaType, asInTheApi);
    }
    return Reply.Download.csv(
        name,
        IMPORTABLE.contains(selection.kind())
            ? asInTheApi
            : out -> exports.writeForSpreadsheet(visit.context(), selection, out));
  }

  private static String fileName(ExportKind kind, ExportFormat format) {
    return kind.pathName() + "." + Json.name(format);
  }

  private static String contents(ExportKind kind) {
    return switch (kind) {
      case CUSTOMERS -> "Names, addresses and balances. It can be imported again.";
      case SUBSCRIPTIONS -> "Each with its customer, prices and period. It can be imported again.";
      case INVOICES -> "Numbers, totals, tax, and what is paid and due.";
      case INVOICE_LINES -> "Each line, with its invoice's number and status.";
      case CHARGES -> "Every attempt to take money, and how it ended.";
      case REFUNDS -> "Money given back.";
      case CREDIT_NOTES -> "Credits, and how each was settled.";
      case EVENTS -> "The log, with each object as it was.";
    };
  }
}
