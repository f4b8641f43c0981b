package dev.dunlin.imports.row;

/** An error or a warning. The row is numbered as a spreadsheet shows it. */
public record RowNote(int row, String column, String cause) {
  public static RowNote of(int row, BadValue bad) {
    return new RowNote(row, bad.column(), bad.explanation());
  }
}
