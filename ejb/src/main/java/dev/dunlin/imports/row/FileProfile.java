package dev.dunlin.imports.row;

import dev.dunlin.imports.row.ImportOptions.DateOrder;
import dev.dunlin.imports.row.ImportOptions.DecimalSeparator;
import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.SheetRow;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a first pass over a file finds: how many rows it has, and how it writes dates and amounts.
 */
public record FileProfile(
    int rowCount, @Nullable DateOrder dateOrder, @Nullable DecimalSeparator decimalSeparator) {

  /** An option wins. A file that mixes two formats decides nothing. */
  public static FileProfile of(FileTable table, ImportOptions options) throws IOException {
    List<Header.Column> times =
        table.header().all().filter(column -> ImportField.TIMES.contains(column.field())).toList();
    List<Header.Column> amounts =
        table
            .header()
            .all()
            .filter(column -> ImportField.AMOUNTS.contains(column.field()))
            .toList();
    Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    Set<DecimalSeparator> separators = EnumSet.noneOf(DecimalSeparator.class);
    for (Header.Column column : times) {
      if (column.hint().matches("(dd|mm).*")) {
        orders.add(column.hint().startsWith("dd") ? DateOrder.DMY : DateOrder.MDY);
      }
    }
    int count = 0;
    for (SheetRow row = table.next(); row != null; row = table.next()) {
      count++;
      for (Header.Column column : times) {
        DateParser.impliedBy(row.cell(column.index()).text()).ifPresent(orders::add);
      }
      for (Header.Column column : amounts) {
        Cell cell = row.cell(column.index());
        if (!cell.isNumber()) {
          AmountParser.WrittenAmount.of(cell.text())
              .flatMap(written -> AmountParser.impliedBy(written.number()))
              .ifPresent(separators::add);
        }
      }
    }
    return new FileProfile(
        count, only(options.dateOrder(), orders), only(options.decimalSeparator(), separators));
  }

  private static <T> @Nullable T only(@Nullable T asked, Set<T> seen) {
    return asked == null && seen.size() == 1 ? seen.iterator().next() : asked;
  }
}
