package dev.dunlin.imports.load;

import dev.dunlin.imports.result.ImportCounts;
import dev.dunlin.imports.row.RowNote;
import java.util.List;

/** What became of a batch. The lists are in the order of the rows. */
public record BatchResult(
    ImportCounts tally, List<RowOutcome> outcomes, List<RowNote> errors, List<RowNote> warnings) {}
