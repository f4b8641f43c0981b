package dev.dunlin.imports;

import static java.util.Objects.requireNonNull;

import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a file with its dry run, so that someone can look, change the options, and then start it.
 */
@ApplicationScoped
public class ImportPreviews {
  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject ImportSources sources;
  @Inject ImportRecords records;
  @Inject ImportFiles files;
  @Inject DryRuns dryRuns;

  /**
   * Returns the id of an import that waits to be started. With no file it is from Stripe. If its
   * columns must be mapped first, its {@code failure} says why.
   */
  public String prepare(ImportOptions options, @Nullable Path file) {
    return preview(
        options,
        file,
        () -> {
          String id =
              records.add(
                  options,
                  file == null ? ImportSource.STRIPE : ImportSource.FILE,
                  ImportStatus.PREVIEWED);
          if (file != null) {
            files.store(id, file);
          }
          return id;
        });
  }

  /**
   * The dry run takes a while and holds no lock. After it, the precondition gets the options that
   * would be replaced, under the import's lock, and may refuse.
   */
  public void revise(String id, ImportOptions options, Consumer<ImportOptions> precondition) {
    Supplier<String> locked =
        () -> {
          precondition.accept(records.lock(id).options());
          return id;
        };
    if (records.get(id).source() == ImportSource.STRIPE) {
      preview(options, null, locked);
      return;
    }
    files.require(id);
    try {
      Path copy = Files.createTempFile("dunlin-import", null);
      try {
        files.copyTo(id, copy);
        preview(options, copy, locked);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Empty once the import has started, or the file has expired. */
  public Optional<DryRunView> of(String id) {
    return sql.first(
        "select dry_run from import where id = ? and dry_run is not null",
        row -> Json.read(row.getString(1), DryRunView.class),
        records.get(id).id());
  }

  /** The import is stored after its dry run, since a transaction that has written must not idle. */
  private String preview(ImportOptions options, @Nullable Path file, Supplier<String> stored) {
    sources.check(options, file == null);
    try (NoteSpool notes = new NoteSpool();
        FileTable table = file == null ? null : FileTable.find(file, options)) {
      String problem =
          table == null ? null : table.header().problem().map(Refusal::getMessage).orElse(null);
      DryRunView run =
          problem == null
              ? dryRun(options, file, notes)
              : dryRuns.ofColumns(options, requireNonNull(table));
      String id = stored.get();
      if (!records.previewed(id, options, run, problem)) {
        throw Refusal.wrongState("import", records.get(id).status(), "have its options changed");
      }
      // A row that is not known to be a header may be someone's data.
      if (table != null && problem == null) {
        records.reads(id, FileReading.of(table));
      }
      records.clearNotes(id);
      notes.forEach(
          batch -> {
            records.addNotes(id, true, batch.errors());
            records.addNotes(id, false, batch.warnings());
          });
      return id;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** In a transaction of its own, since that is rolled back. */
  private DryRunView dryRun(ImportOptions options, @Nullable Path file, NoteSpool notes) {
    return transactions.call(
        UnitOfWork.current().context(),
        () -> {
          notes.clear();
          return dryRuns.run(options, file, notes::add);
        });
  }
}
