package dev.dunlin.imports;

import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An import. The counts are of rows, and the lists hold the first hundred.
 *
 * @param format how the file was saved; null for Stripe
 * @param rowCount null until the file has been read once, or Stripe's list has ended
 * @param failure why the job last broke off
 */
public record ImportView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    ImportKind kind,
    ImportSource source,
    ImportOptions options,
    FileTable.@Nullable FileFormat format,
    List<String> ignoredColumns,
    ImportStatus status,
    @Nullable String failure,
    @Nullable Integer rowCount,
    int processedCount,
    int createdCount,
    int skippedCount,
    int errorCount,
    int warningCount,
    ImportedObjects created,
    List<RowNote> errors,
    List<RowNote> warnings)
    implements ApiObject, ImportAnswer {

  public boolean isRunning() {
    return status == ImportStatus.STARTING || status == ImportStatus.STARTED;
  }
}
