package dev.dunlin.imports;

import dev.dunlin.imports.DryRunView.UpcomingBilling;
import dev.dunlin.imports.load.BatchResult;
import dev.dunlin.imports.load.ProcessorLookups;
import dev.dunlin.imports.load.RowImporter;
import dev.dunlin.imports.load.RowOutcome;
import dev.dunlin.imports.result.ImportCounts;
import dev.dunlin.imports.result.PlannedRow;
import dev.dunlin.imports.row.FileRows;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.table.FileProfile;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.money.Atoms;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.outside.OutsideCall;
import dev.dunlin.processor.stripe.StripePrices;
import dev.dunlin.subscription.adoption.SubscriptionAdopter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells what an import would do. The rows that it shows are really imported, and rolled back; later
 * ones go through the same checks and are only counted.
 */
@ApplicationScoped
public class DryRuns {
  private static final int SHOWN_ROWS = 1000;

  /** What has been planned so far is kept in memory. */
  private static final int CHECKED_ROWS = 100_000;

  private static final int CHECKED_PRICES = 5000;

  @Inject CurrentAccount account;
  @Inject ImportSources sources;
  @Inject RowImporter importer;

  /** The onlooker is given every batch, with all its errors and warnings. */
  DryRunView run(ImportOptions options, @Nullable Path file, Consumer<BatchResult> onlooker) {
    UnitOfWork.current().discard();
    ZoneId zone = account.settings().timeZone();
    Instant now = account.now();
    ProcessorLookups lookups = sources.lookups(options, true);
    RowImporter.Session session = importer.session("", options, now, true);
    Summary summary = new Summary(zone, onlooker);
    if (file == null) {
      StartOfList start =
          OutsideCall.read(
              options, () -> startOf(sources.fromStripe(options, lookups, now, null), lookups));
      start.chunks().forEach(chunk -> check(session, chunk, summary));
      return summary.view(options, null, FileProfile.NONE, start.isAll() ? summary.checked : null);
    }
    lookups.askTogetherFor(() -> pricesNamedIn(options, file, lookups, zone, now));
    try (FileRows rows = sources.fromFile(options, file, lookups, zone, now, null)) {
      for (RowSource.Batch batch = rows.next(); batch != null; batch = rows.next()) {
        if (goesOn(
            summary.checked, Math.max(summary.tally.created().prices(), lookups.priceCount()))) {
          check(session, new ImportChunk(batch, lookups.complete(batch)), summary);
        } else {
          summary.add(
              new BatchResult(
                  new ImportCounts(0, 0, batch.errors().size(), 0, ImportCounts.NONE.created()),
                  List.of(),
                  batch.errors(),
                  List.of()),
              false);
        }
      }
      return summary.view(options, rows.table(), rows.profile(), rows.profile().rowCount());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** For a file whose columns must be mapped before any row can be read. */
  DryRunView ofColumns(ImportOptions options, FileTable table) throws IOException {
    FileProfile profile = FileProfile.of(table, options, row -> {});
    return new Summary(account.settings().timeZone(), batch -> {})
        .view(options, table, profile, profile.rowCount());
  }

  private void check(RowImporter.Session session, ImportChunk chunk, Summary summary) {
    boolean shows = summary.checked < SHOWN_ROWS;
    summary.checked += chunk.batch().size();
    summary.add(importer.run(session, chunk.batch(), chunk.methods(), shows), shows);
  }

  private static boolean goesOn(int rowsChecked, int prices) {
    return rowsChecked < CHECKED_ROWS && prices < CHECKED_PRICES;
  }

  private static StartOfList startOf(RowSource stripe, ProcessorLookups lookups) {
    List<ImportChunk> chunks = new ArrayList<>();
    int rows = 0;
    while (true) {
      Optional<ImportChunk> next = ImportChunk.next(stripe, lookups);
      if (next.isEmpty() || rows >= SHOWN_ROWS) {
        return new StartOfList(chunks, next.isEmpty());
      }
      chunks.add(next.get());
      rows += next.get().batch().size();
    }
  }

  private Set<StripePrices.Wanted> pricesNamedIn(
      ImportOptions options, Path file, ProcessorLookups lookups, ZoneId zone, Instant now) {
    Set<StripePrices.Wanted> prices = new LinkedHashSet<>();
    int seen = 0;
    try (FileRows rows = sources.fromFile(options, file, lookups, zone, now, null)) {
      for (RowSource.Batch batch = rows.next();
          batch != null && goesOn(seen, prices.size());
          batch = rows.next()) {
        seen += batch.size();
        ProcessorLookups.pricesNamedIn(batch).forEach(prices::add);
      }
      return prices;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** As much of a Stripe account as a dry run shows. */
  private record StartOfList(List<ImportChunk> chunks, boolean isAll) {}

  private static final class Summary {
    final Consumer<BatchResult> onlooker;
    final ZoneId zone;
    final Map<String, UpcomingBilling> upcoming = new TreeMap<>();
    final List<PlannedRow> rows = new ArrayList<>();
    final List<RowNote> errors = new ArrayList<>();
    final List<RowNote> warnings = new ArrayList<>();
    ImportCounts tally = ImportCounts.NONE;
    int checked;

    Summary(ZoneId zone, Consumer<BatchResult> onlooker) {
      this.zone = zone;
      this.onlooker = onlooker;
    }

    DryRunView view(
        ImportOptions options,
        @Nullable FileTable table,
        FileProfile profile,
        @Nullable Integer rowCount) {
      return new DryRunView(
          "import_dry_run",
          true,
          options.kind(),
          table == null ? null : table.format(),
          profile.dateOrder(),
          profile.decimalSeparator(),
          table == null ? List.of() : table.header().ignored(),
          table == null ? List.of() : table.header().views(profile.examples()),
          profile.accented(),
          rowCount,
          checked,
          tally.createdCount(),
          tally.skippedCount(),
          tally.errorCount(),
          tally.warningCount(),
          tally.created(),
          List.copyOf(upcoming.values()),
          rows,
          errors,
          warnings);
    }

    void add(BatchResult result, boolean showsRows) {
      onlooker.accept(result);
      tally = tally.plus(result.tally());
      result.errors().stream().limit(SHOWN_ROWS - errors.size()).forEach(errors::add);
      result.warnings().stream().limit(SHOWN_ROWS - warnings.size()).forEach(warnings::add);
      for (RowOutcome outcome : result.outcomes()) {
        if (showsRows && rows.size() < SHOWN_ROWS) {
          rows.add(outcome.view());
        }
        SubscriptionAdopter.NextInvoice next = outcome.nextInvoice;
        if (next != null) {
          String month = YearMonth.from(next.at().atZone(zone)).toString();
          upcoming.merge(
              month + next.currency(),
              new UpcomingBilling(month, next.currency(), next.at(), 1, next.subtotalAtom()),
              Summary::sum);
        }
      }
    }

    private static UpcomingBilling sum(UpcomingBilling one, UpcomingBilling other) {
      return new UpcomingBilling(
          one.month(),
          one.currency(),
          Collections.min(List.of(one.firstInvoiceAt(), other.firstInvoiceAt())),
          one.invoiceCount() + other.invoiceCount(),
          Atoms.plus(one.subtotalAmountAtom(), other.subtotalAmountAtom()));
    }
  }
}
