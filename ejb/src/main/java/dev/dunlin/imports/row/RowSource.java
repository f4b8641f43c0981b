package dev.dunlin.imports.row;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where an import's rows come from, a batch at a time. */
public interface RowSource extends Closeable {
  /**
   * Some rows, each either parsed or in error.
   *
   * @param warnings those that are about no one row
   * @param stripeTotals by row, what Stripe would bill next, where it was asked
   * @param cursor where a source that is opened anew goes on from
   */
  record Batch(
      List<ImportRow> rows,
      List<RowNote> errors,
      List<RowNote> warnings,
      Map<Integer, Long> stripeTotals,
      String cursor) {
    public int size() {
      return rows.stream().mapToInt(row -> row.numbers().size()).sum() + errors.size();
    }
  }

  /** Null after the last. */
  @Nullable Batch next() throws IOException;
}
