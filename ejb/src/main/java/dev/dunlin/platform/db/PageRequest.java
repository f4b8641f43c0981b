package dev.dunlin.platform.db;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.memory.ByteLimit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which part of a list is wanted. */
public record PageRequest(
    int limit, @Nullable String startingAfter, @Nullable String endingBefore) {
  public static final int DEFAULT_LIMIT = 25;
  public static final int MAX_LIMIT = 100;

  public PageRequest {
    if (limit < 1 || limit > MAX_LIMIT) {
      throw Refusal.invalid("limit", "must be from 1 to " + MAX_LIMIT);
    }
    if (startingAfter != null && endingBefore != null) {
      throw Refusal.invalid("ending_before", "cannot be combined with starting_after");
    }
    checkCursor(startingAfter, "", "starting_after");
    checkCursor(endingBefore, "", "ending_before");
  }

  /** Paging backwards reads the rows nearest the cursor first. */
  String direction() {
    return endingBefore == null ? "desc" : "asc";
  }

  /** One more than the limit, which tells whether more follow. */
  int rowsToRead() {
    return limit + 1;
  }

  boolean hasCursor() {
    return startingAfter != null || endingBefore != null;
  }

  /** A cursor is only a position, so its row may be gone. An id of another kind is no position. */
  void checkCursorIsLike(String id) {
    String prefix = id.substring(0, id.indexOf('_') + 1);
    checkCursor(startingAfter, prefix, "starting_after");
    checkCursor(endingBefore, prefix, "ending_before");
  }

  private static void checkCursor(@Nullable String cursor, String prefix, String param) {
    if (cursor != null && !(Ids.isWellFormed(cursor) && cursor.startsWith(prefix))) {
      throw Refusal.invalid(param, "must be the id of an entry of this list");
    }
  }

  /** Makes the page from {@link #rowsToRead} rows read in {@link #direction}. */
  public <T> Page<T> page(List<T> rows) {
    return page(rows.subList(0, Math.min(limit, rows.size())), rows.size() > limit);
  }

  /** The same, of rows that are yet to be loaded. It ends early if they are large. */
  public Page<ByteLimit.Row> page(List<ByteLimit.Row> rows, ByteLimit bytes) {
    List<ByteLimit.Row> fitting = bytes.first(rows.subList(0, Math.min(limit, rows.size())));
    return page(fitting, rows.size() > fitting.size());
  }

  /** Rows are cut before they are turned round, so those nearest the cursor stay. */
  <T> Page<T> page(List<T> nearestFirst, boolean hasMore) {
    List<T> data = new ArrayList<>(nearestFirst);
    if (endingBefore != null) {
      Collections.reverse(data);
    }
    return Page.of(data, hasMore);
  }
}
