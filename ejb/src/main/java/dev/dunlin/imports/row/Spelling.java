package dev.dunlin.imports.row;

import dev.dunlin.imports.row.ImportOptions.DateOrder;
import dev.dunlin.imports.row.ImportOptions.DecimalSeparator;
import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.Line;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a first pass learns from the whole file, so that one row can settle how another is read. */
public record Spelling(
    int rowCount, @Nullable DateOrder dateOrder, @Nullable DecimalSeparator decimalSeparator) {

  /** An option wins. A file that mixes two ways settles nothing. */
  public static Spelling of(FileTable table, ImportOptions options) throws IOException {
    List<KnownColumn> times =
        table.header().all().filter(column -> Field.TIMES.contains(column.field())).toList();
    List<KnownColumn> amounts =
        table.header().all().filter(column -> Field.AMOUNTS.contains(column.field())).toList();
    Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    Set<DecimalSeparator> separators = EnumSet.noneOf(DecimalSeparator.class);
    for (KnownColumn column : times) {
      if (column.hint().matches("(dd|mm).*")) {
        orders.add(column.hint().startsWith("dd") ? DateOrder.DMY : DateOrder.MDY);
      }
    }
    int count = 0;
    for (Line line = table.next(); line != null; line = table.next()) {
      count++;
      for (KnownColumn column : times) {
        Dates.evidence(line.cell(column.index()).text()).ifPresent(orders::add);
      }
      for (KnownColumn column : amounts) {
        Cell cell = line.cell(column.index());
        if (!cell.isNumber()) {
          Amounts.Written.of(cell.text())
              .flatMap(written -> Amounts.evidence(written.figure()))
              .ifPresent(separators::add);
        }
      }
    }
    return new Spelling(
        count, only(options.dateOrder(), orders), only(options.decimalSeparator(), separators));
  }

  private static <T> @Nullable T only(@Nullable T asked, Set<T> seen) {
    return asked == null && seen.size() == 1 ? seen.iterator().next() : asked;
  }
}
