package dev.dunlin.imports.row;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an import's rows come from, a batch at a time. */
public interface RowSource extends Closeable {
  /**
   * Some rows, each either parsed or in error.
   *
   * @param cursor where a source that is opened anew goes on from
   */
  record Batch(List<ImportRow> rows, List<RowNote> errors, String cursor) {
    public int size() {
      return rows.size() + errors.size();
    }
  }

  /** Null after the last. */
  @Nullable Batch next() throws IOException;
}
