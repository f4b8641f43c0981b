package dev.dunlin.imports.result;

/** How many rows have had each outcome, and what they created. */
public record ImportCounts(
    int createdCount, int skippedCount, int errorCount, int warningCount, ImportedObjects created) {
  public static final ImportCounts NONE = new ImportCounts(0, 0, 0, 0, ImportedObjects.NONE);

  public int processedCount() {
    return createdCount + skippedCount + errorCount;
  }

  public ImportCounts plus(ImportCounts other) {
    return new ImportCounts(
        createdCount + other.createdCount,
        skippedCount + other.skippedCount,
        errorCount + other.errorCount,
        warningCount + other.warningCount,
        created.plus(other.created));
  }
}
