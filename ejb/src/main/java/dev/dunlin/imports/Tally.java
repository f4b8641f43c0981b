package dev.dunlin.imports;

/** How many rows have had each outcome, and what they created. */
record Tally(
    int createdCount, int skippedCount, int errorCount, int warningCount, ImportedObjects created) {
  static final Tally NONE = new Tally(0, 0, 0, 0, new ImportedObjects(0, 0, 0, 0, 0));

  int processedCount() {
    return createdCount + skippedCount + errorCount;
  }

  Tally plus(Tally other) {
    return new Tally(
        createdCount + other.createdCount,
        skippedCount + other.skippedCount,
        errorCount + other.errorCount,
        warningCount + other.warningCount,
        created.plus(other.created));
  }
}
