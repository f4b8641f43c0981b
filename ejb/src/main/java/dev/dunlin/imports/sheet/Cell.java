package dev.dunlin.imports.sheet;

/**
 * One value of a file.
 *
 * @param isNumber the file says that it is a number, so its point is a decimal point
 */
public record Cell(String text, boolean isNumber) {
  public static final Cell EMPTY = of("");

  public static Cell of(String text) {
    return new Cell(text, false);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }
}
