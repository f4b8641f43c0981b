package dev.dunlin.imports.sheet;

import dev.dunlin.platform.Refusal;

/** How large a file, and each part of it, may be. */
public final class FileLimits {
  public static final long MAX_BYTES = 200L * 1024 * 1024;
  static final int MAX_COLUMNS = 1000;
  static final int MAX_CELL_CHARS = 64 * 1024;
  static final int MAX_ROW_CHARS = 256 * 1024;

  private static final String ROW_LIMITS =
      " is beyond the limits of 1,000 columns, 65,536 characters a cell and 262,144 a row.";

  private FileLimits() {}

  public static Refusal tooLarge() {
    return tooLarge("The file must be at most 200 MB. Split it, and import each part.");
  }

  static Refusal tooLarge(String message) {
    return new Refusal(Refusal.Kind.TOO_LARGE, "file_too_large", message, null);
  }

  public static Refusal unreadable(String message) {
    return new Refusal(Refusal.Kind.VALIDATION_ERROR, "file_unreadable", message, null);
  }

  static Refusal damagedWorkbook() {
    return unreadable("The workbook is damaged. Open it in a spreadsheet, and save it again.");
  }

  static Refusal rowTooLarge(int row) {
    return unreadable(
        "Row "
            + row
            + ROW_LIMITS
            + " Remove columns, or look for a quotation mark that is never closed.");
  }

  public static boolean isRowTooLarge(Refusal refusal) {
    return String.valueOf(refusal.getMessage()).contains(ROW_LIMITS);
  }
}
