package dev.dunlin.imports;

import dev.dunlin.imports.row.RowNote;
import java.util.List;

/** What became of a batch. The lists are in the order of the rows. */
record BatchResult(
    Tally tally, List<RowOutcome> outcomes, List<RowNote> errors, List<RowNote> warnings) {}
