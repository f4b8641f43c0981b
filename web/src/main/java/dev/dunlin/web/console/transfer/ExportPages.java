package dev.dunlin.web.console.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Downloads of the account's objects. */
@ApplicationScoped
public class ExportPages implements ConsolePages {
  static final String CSV = CsvOutput.MEDIA_TYPE + ";charset=UTF-8";

  @Inject ExportService exports;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("exports", this::list);
    routes.page("exports/{kind}", this::download);
  }

  /** Excel reads CSV as UTF-8 only after a byte-order mark. */
  static Reply.Body forSpreadsheet(Reply.Body csv) {
    return out -> {
      out.write("\ufeff".getBytes(UTF_8));
      csv.writeTo(out);
    };
  }

  private Screen list(Visit visit) {
    // Refuses a bad date here, rather than in a download.
    exports.select(ExportKind.CUSTOMERS.pathName(), visit.filter("from"), visit.filter("to"));
    String range =
        Stream.of("from", "to")
            .filter(bound -> visit.filter(bound) != null)
            .map(
                bound -> "&" + bound + "=" + java.net.URLEncoder.encode(visit.filter(bound), UTF_8))
            .collect(Collectors.joining());
    return ImportPages.section()
        .add(
            Listing.of(List.of(ExportKind.values()))
                .filter("from", "From, as 2027-03-01")
                .filter("to", "Before, as 2027-04-01")
                .column("Export", kind -> Ui.strong(Phrases.words(kind)))
                .column("Holds", ExportPages::contents)
                .actions(
                    kind ->
                        Ui.row(
                            Ui.button("CSV", "exports/" + kind.pathName() + "?format=csv" + range),
                            Ui.button(
                                "JSON Lines",
                                "exports/" + kind.pathName() + "?format=jsonl" + range))));
  }

  private Reply download(Visit visit) {
    ExportService.Selection selection =
        exports.select(visit.variable("kind"), visit.filter("from"), visit.filter("to"));
    ExportFormat format =
        requireNonNullElse(visit.filter("format", ExportFormat.class), ExportFormat.CSV);
    Reply.Body body = out -> exports.write(visit.context(), selection, format, out);
    String name = selection.kind().pathName() + "." + Json.name(format);
    return format == ExportFormat.CSV
        ? new Reply.Download(name, CSV, forSpreadsheet(body))
        : new Reply.Download(name, format.mediaType, body);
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
