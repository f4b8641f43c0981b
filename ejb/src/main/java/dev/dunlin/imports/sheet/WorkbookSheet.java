package dev.dunlin.imports.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A formula gives its last value, and a date is written in ISO 8601. */
final class WorkbookSheet implements Sheet {
  /** A spreadsheet's own precision: 19.99 is stored as 19.989999999999998. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?0?\\d\\d?)?");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_465);

  private final Workbook book;
  private final XmlPart xml;
  private int number;

  WorkbookSheet(Workbook book, XmlPart xml) {
    this.book = book;
    this.xml = xml;
  }

  @Override
  public @Nullable SheetRow next() throws IOException {
    if (!xml.next("row")) {
      return null;
    }
    number = whole(xml.attribute("r"), number + 1);
    List<Cell> cells = new ArrayList<>();
    int characters = 0;
    int column = -1;
    for (int row = xml.depth(); xml.nextWithin(row); ) {
      if (xml.is("c")) {
        column = columnOf(xml.attribute("r"), column + 1);
        Cell cell = cell();
        characters += cell.text().length();
        if (!cell.isEmpty()) {
          if (column >= FileLimits.MAX_COLUMNS || characters > FileLimits.MAX_ROW_CHARS) {
            throw FileLimits.rowTooLarge(number);
          }
          cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.EMPTY));
          cells.set(column, cell);
        }
      }
    }
    return new SheetRow(number, cells);
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }

  private Cell cell() throws IOException {
    String type = xml.attribute("t");
    boolean isDate = book.isDate(whole(xml.attribute("s"), 0));
    String value = xml.text();
    if (value.isEmpty()) {
      return Cell.EMPTY;
    }
    return switch (type) {
      case "s" -> text(book.sharedString(whole(value.strip(), -1)));
      case "b" -> Cell.of(Boolean.toString(value.equals("1")));
      case "", "n" ->
          NUMBER.matcher(value).matches() ? number(new BigDecimal(value), isDate) : text(value);
      default -> text(value);
    };
  }

  private Cell number(BigDecimal value, boolean isDate) {
    return isDate && value.abs().compareTo(LAST_DAY) <= 0
        ? Cell.of(SerialDates.time(value, book.dayZero()).toString())
        : new Cell(value.round(SHOWN).stripTrailingZeros().toPlainString(), true);
  }

  private static Cell text(String stored) {
    return CellText.clean(
        ESCAPE
            .matcher(stored)
            .replaceAll(
                code ->
                    java.util.regex.Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  private static int whole(String text, int ifAbsent) {
    try {
      return text.isEmpty() ? ifAbsent : Math.abs(Integer.parseInt(text) % Integer.MAX_VALUE);
    } catch (NumberFormatException malformed) {
      throw XmlPart.damaged();
    }
  }

  /** From a reference such as AB12, counting from 0. */
  private static int columnOf(String reference, int ifAbsent) {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = column * 26 + (reference.charAt(i) & 31);
    }
    return column == 0 ? ifAbsent : column - 1;
  }
}
