package dev.dunlin.imports.row;

import dev.dunlin.imports.table.InvalidRowException;
import java.util.List;

/** An error or a warning. Rows are numbered as a spreadsheet shows them, and 0 means them all. */
public record RowNote(int row, String column, String cause) {
  public static RowNote of(int row, InvalidRowException invalid) {
    return new RowNote(row, invalid.column(), invalid.explanation());
  }

  /** The rows of one subscription are left out together. */
  public static List<RowNote> of(List<Integer> rows, InvalidRowException invalid) {
    int first = rows.get(0);
    String further =
        "It is part of the subscription that starts on row " + first + ", which has an error.";
    return rows.stream()
        .map(row -> row == first ? of(first, invalid) : new RowNote(row, invalid.column(), further))
        .toList();
  }
}
