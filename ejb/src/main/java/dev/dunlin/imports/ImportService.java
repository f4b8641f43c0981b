package dev.dunlin.imports;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.imports.result.ImportCounts;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts, reads, stops and restarts imports. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ImportService {
  /** Writes to a stream once the transaction that made it has ended. */
  public interface Download {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int SHOWN_NOTES = 100;
  private static final int NOTES_A_QUERY = 2000;

  @Inject ImportRecords records;
  @Inject ImportFiles files;
  @Inject DryRuns dryRuns;
  @Inject ImportSources sources;
  @Inject Transactions transactions;
  @Inject Event<ImportQueued> queued;

  /** With no file, the rows come from the Stripe processor that the options name. */
  public ImportAnswer start(ImportOptions options, @Nullable Path file, boolean isDryRun) {
    sources.check(options, file == null);
    if (isDryRun) {
      return dryRuns.run(options, file, batch -> {});
    }
    String id =
        records.add(
            options, file == null ? ImportSource.STRIPE : ImportSource.FILE, ImportStatus.STARTING);
    if (file != null) {
      // A file with no table in it is refused now, rather than by a job that fails.
      try (FileTable table = FileTable.open(file, options)) {
        records.reads(id, FileReading.of(table));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      files.store(id, file);
    }
    return queue(id);
  }

  public ImportView get(String id) {
    return view(records.get(id));
  }

  public Page<ImportView> list(PageRequest page) {
    return records.page(page).map(this::view);
  }

  /** What has been imported stays. */
  public ImportView stop(String id) {
    if (!records.move(
        id, List.of(ImportStatus.STARTING, ImportStatus.STARTED), ImportStatus.STOPPED, null)) {
      throw Refusal.wrongState("import", records.get(id).status(), "be stopped");
    }
    return get(id);
  }

  /** It goes on after its last batch, on whichever node is free. */
  public ImportView restart(String id) {
    ImportRecords.Stored waiting = records.get(id);
    if (waiting.status() == ImportStatus.PREVIEWED && waiting.failure() != null) {
      throw Refusal.conflict(
          "invalid_state", "The import cannot start until its columns are mapped.");
    }
    if (records.move(id, List.of(ImportStatus.PREVIEWED), ImportStatus.STARTING, null)) {
      records.endPreview(id);
    } else if (!records.move(
        id, List.of(ImportStatus.STOPPED, ImportStatus.FAILED), ImportStatus.STARTING, null)) {
      throw Refusal.wrongState("import", records.get(id).status(), "be restarted");
    }
    if (records.get(id).source() == ImportSource.FILE) {
      files.require(id);
    }
    return queue(id);
  }

  /** Every error, or every warning, as CSV. */
  public Download notes(String id, boolean areErrors) {
    CallContext context = UnitOfWork.current().context();
    records.get(id);
    return out -> {
      CsvOutput csv = new CsvOutput(out);
      csv.row(List.of("row", "column", "cause"));
      List<RowNote> notes = List.of();
      do {
        int after =
            notes.isEmpty() ? ImportRecords.FROM_THE_START : notes.get(notes.size() - 1).row();
        notes =
            transactions.call(context, () -> records.notes(id, areErrors, after, NOTES_A_QUERY));
        notes.forEach(note -> csv.row(List.of(note.row(), note.column(), note.cause())));
      } while (!notes.isEmpty());
      csv.flush();
    };
  }

  private ImportView queue(String id) {
    UnitOfWork.current().afterCommit(() -> queued.fire(new ImportQueued()));
    return get(id);
  }

  private ImportView view(ImportRecords.Stored stored) {
    ImportCounts tally = stored.tally();
    FileReading reading = stored.reading();
    return new ImportView(
        stored.id(),
        "import",
        stored.createdAt(),
        stored.livemode(),
        stored.options().kind(),
        stored.source(),
        stored.options(),
        reading == null ? null : reading.format(),
        reading == null ? List.of() : reading.ignoredColumns(),
        stored.status(),
        stored.failure(),
        stored.rowCount(),
        stored.status() == ImportStatus.PREVIEWED ? 0 : tally.processedCount(),
        tally.createdCount(),
        tally.skippedCount(),
        tally.errorCount(),
        tally.warningCount(),
        tally.created(),
        tally.errorCount() == 0
            ? List.of()
            : records.notes(stored.id(), true, ImportRecords.FROM_THE_START, SHOWN_NOTES),
        tally.warningCount() == 0
            ? List.of()
            : records.notes(stored.id(), false, ImportRecords.FROM_THE_START, SHOWN_NOTES));
  }
}
