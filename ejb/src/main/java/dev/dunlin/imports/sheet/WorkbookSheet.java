package dev.dunlin.imports.sheet;

import dev.dunlin.platform.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A formula gives its last value, and a date is written in ISO 8601. */
final class WorkbookSheet implements Sheet {
  /** A spreadsheet's own precision: 19.99 is stored as 19.989999999999998. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_465);

  private final Iterator<Row> rows;
  private final LocalDate dayZero;
  private final DataFormatter formatter = new DataFormatter(Locale.ROOT);
  private final Map<Short, Boolean> isDateByFormat = new HashMap<>();

  WorkbookSheet(Iterator<Row> rows, LocalDate dayZero) {
    this.rows = rows;
    this.dayZero = dayZero;
    formatter.setUseCachedValuesForFormulaCells(true);
  }

  @Override
  public @Nullable SheetRow next() {
    try {
      return rows.hasNext() ? row(rows.next()) : null;
    } catch (Refusal tooLarge) {
      throw tooLarge;
    } catch (RuntimeException malformed) {
      throw FileLimits.damagedWorkbook();
    }
  }

  @Override
  public void close() throws IOException {
    ((Closeable) rows).close();
  }

  private SheetRow row(Row stored) {
    int number = stored.getRowNum() + 1;
    List<Cell> cells = new ArrayList<>();
    int characters = 0;
    for (var storedCell : stored) {
      Cell cell = cell(storedCell);
      int column = storedCell.getColumnIndex();
      characters += cell.text().length();
      if (cell.text().length() > FileLimits.MAX_CELL_CHARS) {
        throw FileLimits.unreadable(
            "A cell of the workbook is beyond the limit of 65,536 characters.");
      }
      if (!cell.isEmpty()) {
        if (column >= FileLimits.MAX_COLUMNS || characters > FileLimits.MAX_ROW_CHARS) {
          throw FileLimits.rowTooLarge(number);
        }
        cells.addAll(Collections.nCopies(column - cells.size(), Cell.EMPTY));
        cells.add(cell);
      }
    }
    return new SheetRow(number, cells);
  }

  private Cell cell(org.apache.poi.ss.usermodel.Cell stored) {
    String shown = stored.getStringCellValue();
    CellType type = stored.getCellType();
    return switch (type == CellType.FORMULA ? stored.getCachedFormulaResultType() : type) {
      case NUMERIC -> number(stored);
      case BOOLEAN -> Cell.of(Boolean.toString(stored.getBooleanCellValue()));
      case ERROR -> CellText.clean(shown.replaceFirst("^ERROR:", ""));
      // Only the slower rich text undoes escapes, such as _x000D_ for a carriage return.
      default ->
          CellText.clean(
              shown.contains("_x") ? stored.getRichStringCellValue().getString() : shown);
    };
  }

  private Cell number(org.apache.poi.ss.usermodel.Cell stored) {
    CellStyle style = stored.getCellStyle();
    BigDecimal value;
    try {
      // With no style, the formatter gives every digit that is stored.
      stored.setCellStyle(null);
      value = new BigDecimal(formatter.formatCellValue(stored));
    } catch (NumberFormatException | IllegalStateException noNumber) {
      // A formula that was never calculated, or an ISO 8601 time with an offset.
      return CellText.clean(stored.getStringCellValue());
    }
    boolean isDate =
        style != null && isDateByFormat.computeIfAbsent(style.getDataFormat(), id -> isDate(style));
    return isDate && value.abs().compareTo(LAST_DAY) <= 0
        ? Cell.of(SerialDates.time(value, dayZero).toString())
        : new Cell(value.round(SHOWN).stripTrailingZeros().toPlainString(), true);
  }

  /** POI's own test misses the East Asian formats, and those with words in them. */
  private static boolean isDate(CellStyle style) {
    String code = style.getDataFormatString();
    boolean isBuiltIn =
        code == null || code.equals(BuiltinFormats.getBuiltinFormat(style.getDataFormat()));
    return isBuiltIn
        ? Short.toString(style.getDataFormat()).matches("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]")
        : code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").matches("(?is).*[dmy].*");
  }
}
