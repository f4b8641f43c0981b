package dev.dunlin.imports.row;

/** An error or a warning. The row is numbered as a spreadsheet shows it. */
public record RowNote(int row, String column, String cause) {
  public static RowNote of(int row, InvalidRowException invalid) {
    return new RowNote(row, invalid.column(), invalid.explanation());
  }
}
