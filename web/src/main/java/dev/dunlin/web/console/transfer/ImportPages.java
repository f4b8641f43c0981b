package dev.dunlin.web.console.transfer;

import dev.dunlin.imports.ImportPreviews;
import dev.dunlin.imports.ImportService;
import dev.dunlin.imports.ImportSource;
import dev.dunlin.imports.ImportStatus;
import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Panel;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Imports: the list, and each one's dry run, progress and errors. */
@ApplicationScoped
public class ImportPages implements ConsolePages {
  @Inject ImportService imports;
  @Inject ImportPreviews previews;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("imports", this::list);
    routes.page("imports/{id}", this::show).shows("imp");
    routes.page("imports/{id}/errors", visit -> notes(visit, true));
    routes.page("imports/{id}/warnings", visit -> notes(visit, false));
  }

  static Screen section() {
    return Screen.titled("Import and export").tab("Imports", "imports").tab("Exports", "exports");
  }

  private Screen list(Visit visit) {
    Page<ImportView> page = imports.list(visit.paging());
    return section()
        .primary("New import", "imports/new")
        .liveWhile(page.data().stream().anyMatch(ImportView::isRunning))
        .add(
            Listing.of(page)
                .link(one -> "imports/" + one.id())
                .column("Import", one -> Ui.strong(title(one)))
                .column("Status", ImportPages::status)
                .number("Created", one -> unlessDryRun(one, one.createdCount()))
                .number("Skipped", one -> unlessDryRun(one, one.skippedCount()))
                .number("Errors", one -> (long) one.errorCount())
                .number("Warnings", one -> (long) one.warningCount())
                .column("Date", ImportView::createdAt)
                .empty(
                    "Nothing has been imported",
                    "Move customers and running subscriptions in from a spreadsheet or from Stripe. You see a dry run first, and no paid period is charged again.",
                    Ui.button("New import", "imports/new")));
  }

  private Screen show(Visit visit) {
    ImportView one = imports.get(visit.id());
    String path = "imports/" + one.id();
    Screen screen = Screen.titled(title(one)).under("Imports", "imports").badge(status(one));
    if (one.status() == ImportStatus.PREVIEWED) {
      return previews
          .of(one.id())
          .map(run -> DryRunScreen.fill(screen, one, run, visit.zone()))
          .orElseGet(
              () ->
                  screen.add(
                      Ui.alert(
                          Tone.INFO,
                          "This dry run has expired, and its file is deleted.",
                          Ui.button("New import", "imports/new"))));
    }
    String progress =
        one.rowCount() == null
            ? Phrases.count(one.processedCount(), "row")
            : Phrases.number(one.processedCount()) + " of " + Phrases.count(one.rowCount(), "row");
    return screen
        .liveWhile(one.isRunning())
        .when(one.isRunning(), own -> own.button("Stop", path + "/stop"))
        .when(
            one.status() == ImportStatus.STOPPED || one.status() == ImportStatus.FAILED,
            own -> own.primary("Go on", path + "/start"))
        .subtitle(Ui.row("Started", one.createdAt()))
        .add(
            one.failure() == null
                ? null
                : Ui.alert(Tone.BAD, ImportWords.sentence(one.failure(), visit.zone())))
        .add(
            one.source() == ImportSource.STRIPE && one.kind() == ImportKind.SUBSCRIPTIONS
                ? stopTheOldSystem()
                : null)
        .add(
            "Progress",
            one.rowCount() == null
                ? progress
                : Ui.bar(one.processedCount(), Math.max(1, one.rowCount()), Tone.GOOD, progress))
        .add(
            ImportSummary.figures(
                "Created",
                one.createdCount(),
                one.created(),
                one.skippedCount(),
                one.errorCount(),
                one.warningCount()))
        .when(true, own -> ImportSummary.addNotes(own, one, visit.zone()))
        .add(
            one.format() == null
                ? null
                : Panel.of(
                    "How the file was read",
                    ImportSummary.reading(one.format(), one.ignoredColumns())));
  }

  private static @Nullable Long unlessDryRun(ImportView one, int count) {
    return one.status() == ImportStatus.PREVIEWED ? null : Long.valueOf(count);
  }

  private Reply notes(Visit visit, boolean areErrors) {
    return new Reply.Download(
        areErrors ? "import-errors.csv" : "import-warnings.csv",
        ExportPages.CSV,
        ExportPages.forSpreadsheet(imports.notes(visit.id(), areErrors)::writeTo));
  }

  static Object stopTheOldSystem() {
    return Ui.alert(
        Tone.WARN,
        "Stop these subscriptions in the old system before they renew, or both will charge.");
  }

  private static String title(ImportView one) {
    return Phrases.words(one.kind())
        + " from "
        + (one.source() == ImportSource.STRIPE ? "Stripe" : "a file");
  }

  private static Object status(ImportView one) {
    return switch (one.status()) {
      case PREVIEWED ->
          one.failure() == null
              ? Ui.badge("Dry run", Tone.INFO)
              : Ui.badge("Needs its columns mapped", Tone.WARN);
      case STARTING, STARTED -> Ui.badge("Running", Tone.INFO);
      case STOPPED -> Ui.badge("Stopped", Tone.WARN);
      case FAILED -> Ui.badge("Failed", Tone.BAD);
      case COMPLETED ->
          one.errorCount() == 0
              ? Ui.badge("Completed", Tone.GOOD)
              : Ui.badge("Completed with errors", Tone.WARN);
    };
  }
}
