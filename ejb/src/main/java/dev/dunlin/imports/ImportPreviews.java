package dev.dunlin.imports;

import dev.dunlin.imports.row.ImportOptions;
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

  /** Returns the id of an import that waits to be started. With no file it is from Stripe. */
  public String prepare(ImportOptions options, @Nullable Path file) {
    DryRunView run = dryRun(options, file);
    String id =
        records.add(
            options,
            file == null ? ImportSource.STRIPE : ImportSource.FILE,
            ImportStatus.PREVIEWED);
    if (file != null) {
      files.store(id, file);
    }
    keep(id, options, run);
    return id;
  }

  public void revise(String id, ImportOptions options) {
    if (records.get(id).source() == ImportSource.STRIPE) {
      keep(id, options, dryRun(options, null));
      return;
    }
    files.require(id);
    try {
      Path copy = Files.createTempFile("dunlin-import", null);
      try {
        files.copyTo(id, copy);
        keep(id, options, dryRun(options, copy));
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

  /** In a transaction of its own, since that is rolled back. */
  private DryRunView dryRun(ImportOptions options, @Nullable Path file) {
    sources.check(options, file == null);
    return transactions.call(UnitOfWork.current().context(), () -> dryRuns.run(options, file));
  }

  private void keep(String id, ImportOptions options, DryRunView run) {
    if (0
        == sql.update(
            "update import set options = ?, dry_run = ?, changed_at = now() where id = ? and status = 'PREVIEWED'",
            Json.write(options),
            Json.write(run),
            id)) {
      throw Refusal.wrongState("import", records.get(id).status(), "have its options changed");
    }
    records.clearNotes(id);
    records.addNotes(id, true, run.errors());
    records.addNotes(id, false, run.warnings());
  }
}
