package dev.dunlin.web.console.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.DryRunView;
import dev.dunlin.imports.ImportPreviews;
import dev.dunlin.imports.ImportService;
import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.Upload;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.ProcessorService;
import dev.dunlin.processor.ProcessorView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.submission.StoredValues;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Uploading a file, settling what it leaves open, and starting or stopping its import. */
@ApplicationScoped
public class ImportForms implements ConsolePages {
  static final Map<String, String> DATE_ORDERS =
      Form.options(
          "dmy",
          "Day first, as in 31/03/2027",
          "mdy",
          "Month first, as in 03/31/2027",
          "ymd",
          "Year first, as in 27-03-31");
  static final Map<String, String> SEPARATORS =
      Form.options(
          "point", "Decimal point, as in 1,234.50", "comma", "Decimal comma, as in 1.234,50");

  private static final Map<String, String> ENCODINGS =
      Form.options(
          "UTF-8",
          "Unicode",
          "windows-1252",
          "Western European",
          "windows-1250",
          "Central European",
          "windows-1251",
          "Cyrillic",
          "windows-1253",
          "Greek",
          "windows-1254",
          "Turkish",
          "windows-1257",
          "Baltic",
          "x-MacRoman",
          "Older Macs",
          "windows-31j",
          "Japanese");

  private static final String FROM_THE_FILE = "As the file shows";

  @Inject ImportService imports;
  @Inject ImportPreviews previews;
  @Inject ProcessorService processors;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("imports/new", this::create);
    routes.action("imports/{id}/options", this::revise);
    routes.action("imports/{id}/start", this::start);
    routes.action("imports/{id}/stop", this::stop);
  }

  private Form create(Visit visit) {
    List<ProcessorView> all = processors();
    boolean hasStripe =
        all.stream().anyMatch(processor -> processor.kind() == ProcessorKind.STRIPE);
    return Form.titled("Start an import")
        .radios(
            "kind",
            "What to import",
            Form.options(
                "subscriptions",
                "Subscriptions: with their customers, products and prices",
                "customers",
                "Customers: with their payment methods"))
        .when(
            hasStripe,
            form ->
                form.radios(
                    "_source",
                    "From",
                    Form.options(
                        "file", "A file", "stripe", "Stripe: through the processor chosen below")))
        .file("file", "File")
        .when(hasStripe, form -> form.onlyIf("_source", "file"))
        .hint(
            "CSV, TSV or xlsx, up to 200 MB: an export from Dunlin, Stripe, WooCommerce or Recurly, or a sheet of your own. You can say afterwards which column is which.")
        .when(all.size() > 1, form -> processor(form, all))
        .when(true, form -> reading(form, hasStripe))
        .submit(
            "See the dry run",
            input -> {
              if (all.size() == 1) {
                input.with("processor_id", all.get(0).id());
              }
              return ActionResult.to(
                      "imports/" + prepare(input), "Nothing is imported until you say so.")
                  .tone(Tone.INFO);
            });
  }

  private String prepare(SubmittedForm input) {
    ImportOptions options = input.as(ImportOptions.class);
    if (input.text("_source").equals("stripe")) {
      return previews.prepare(options, null);
    }
    try (InputStream bytes = input.file("file").open();
        Upload upload = Upload.of(bytes)) {
      return previews.prepare(options, upload.file());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private Form revise(Visit visit) {
    ImportView one = imports.get(visit.id());
    List<ProcessorView> all = processors();
    return Form.titled("Change an import's options")
        .from(one.options())
        .fixed("kind", one.kind())
        .select("date_order", "Date order", DATE_ORDERS)
        .placeholder(FROM_THE_FILE)
        .half()
        .select("decimal_separator", "Decimal separator", SEPARATORS)
        .placeholder(FROM_THE_FILE)
        .half()
        .timeZone("time_zone", "Time zone")
        .placeholder(visit.zone().getId())
        .half()
        .text("currency", "Currency")
        .placeholder(FROM_THE_FILE)
        .half()
        .select(
            "period_end",
            "Period end",
            Form.options(
                "renewal_day",
                "The day that it renews on",
                "last_day",
                "The last day before it renews"))
        .placeholder("The day that it renews on, unless that is in doubt")
        .select(
            "lapsed_periods",
            "Lapsed periods",
            Form.options(
                "paid",
                "Paid: the old system has renewed them",
                "bill",
                "Bill: Dunlin bills them now"))
        .placeholder("Leave such rows out")
        .hint("For rows whose period has ended since the file was made.")
        .select("similar_rows", "Similar rows", Form.options("create", "Create them too"))
        .placeholder("Leave them out, as errors")
        .hint(
            "For rows that look like a customer or subscription that is here already, but differ from it.")
        .when(true, form -> reading(form, false))
        .when(!all.isEmpty(), form -> processor(form, all))
        .submit(
            "Run it again",
            input -> {
              previews.revise(
                  one.id(),
                  input.as(ImportOptions.class).withColumns(one.options().columns()),
                  unchanged(one));
              return ActionResult.to(
                      "imports/" + one.id(), "This is the dry run with the new options.")
                  .tone(Tone.INFO);
            });
  }

  /** A form was merged with these options, so it is merged again if they have changed since. */
  static Consumer<ImportOptions> unchanged(ImportView seen) {
    return stored -> {
      if (!stored.equals(seen.options())) {
        throw Refusal.conflict(
            StoredValues.MERGE_AGAIN,
            "Nothing was saved, because someone else keeps changing this import. Try again.");
      }
    };
  }

  private Form start(Visit visit) {
    ImportView one = imports.get(visit.id());
    return Form.titled("Run an import")
        .note(previews.of(one.id()).map(ImportForms::outcome).orElse(null))
        .note(
            "Rows with errors are left out. You can correct them and import the file again: what is here already is skipped.")
        .when(
            one.kind() == ImportKind.SUBSCRIPTIONS,
            form -> form.note(ImportPages.stopTheOldSystem()))
        .submit(
            "Start importing", input -> startAsSeen(imports.get(one.id()), visit.filter("seen")));
  }

  private ActionResult startAsSeen(ImportView one, @Nullable String seen) {
    if (seen != null && !seen.equals(DryRunScreen.fingerprint(one))) {
      return ActionResult.to(
              "imports/" + one.id(),
              "Nothing was started, because the columns or options have changed since the dry run that you saw.")
          .tone(Tone.WARN);
    }
    return ActionResult.to(
        "imports/" + imports.restart(one.id()).id(),
        "The import has started. You can leave this page.");
  }

  private static String outcome(DryRunView run) {
    return "The dry run had "
        + Phrases.count(run.createdCount(), "row")
        + " to create, "
        + Phrases.count(run.errorCount(), "error")
        + " and "
        + Phrases.count(run.warningCount(), "warning")
        + ".";
  }

  private Form stop(Visit visit) {
    String id = imports.get(visit.id()).id();
    return Form.titled("Stop an import")
        .note("What has been imported stays, and you can go on later.")
        .submit(
            "Stop importing",
            input -> ActionResult.to("imports/" + imports.stop(id).id(), "The import is stopped."));
  }

  private List<ProcessorView> processors() {
    return processors.list(new PageRequest(PageRequest.MAX_LIMIT, null, null)).data();
  }

  private static void reading(Form form, boolean hasOtherSource) {
    Consumer<Form> forFiles = own -> own.onlyIf("_source", "file");
    form.text("encoding", "Encoding", ENCODINGS)
        .placeholder(FROM_THE_FILE)
        .half()
        .when(hasOtherSource, forFiles)
        .text("sheet", "Sheet")
        .placeholder("The one with a table")
        .half()
        .when(hasOtherSource, forFiles);
  }

  private static void processor(Form form, List<ProcessorView> all) {
    form.select(
            "processor_id",
            "Processor",
            Form.options(
                all,
                ProcessorView::id,
                one -> requireNonNullElse(one.name(), Phrases.words(one.kind()))))
        .hint(
            "The one that knows the payment tokens. With Stripe, its customers' saved methods come too.");
  }
}
