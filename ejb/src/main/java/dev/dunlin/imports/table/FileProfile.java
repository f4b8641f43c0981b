package dev.dunlin.imports.table;

import dev.dunlin.imports.sheet.Cell;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.ImportOptions.DateOrder;
import dev.dunlin.imports.table.ImportOptions.DecimalSeparator;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a first pass over a file finds: how many rows it has, and how it writes dates and amounts.
 *
 * @param examples the first value of each column, by its index
 * @param accented a few values with letters beyond ASCII, which a wrong encoding garbles
 */
public record FileProfile(
    int rowCount,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalSeparator decimalSeparator,
    Map<Integer, String> examples,
    List<String> accented) {
  public static final FileProfile NONE = new FileProfile(0, null, null, Map.of(), List.of());

  private static final int ACCENTED_VALUES = 5;

  private static final Pattern CARD_NUMBER = Pattern.compile("(\\d[ -]?){12,19}");

  /** An option wins. A file that mixes two formats decides nothing. */
  public static FileProfile of(FileTable table, ImportOptions options, Consumer<SheetRow> onlooker)
      throws IOException {
    List<Column> times =
        table.header().all().filter(column -> ImportField.TIMES.contains(column.field())).toList();
    List<Column> amounts =
        table
            .header()
            .all()
            .filter(column -> ImportField.AMOUNTS.contains(column.field()))
            .toList();
    Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    Set<DecimalSeparator> separators = EnumSet.noneOf(DecimalSeparator.class);
    for (Column column : times) {
      if (column.hint().matches("(dd|mm).*")) {
        orders.add(column.hint().startsWith("dd") ? DateOrder.DMY : DateOrder.MDY);
      }
    }
    Map<Integer, String> examples = new HashMap<>();
    Set<String> accented = new LinkedHashSet<>();
    int count = 0;
    for (SheetRow row = table.next(); row != null; row = table.next()) {
      count++;
      onlooker.accept(row);
      sample(row, examples, accented);
      for (Column column : times) {
        DateParser.impliedBy(row.cell(column.index()).text()).ifPresent(orders::add);
      }
      for (Column column : amounts) {
        Cell cell = row.cell(column.index());
        if (!cell.isNumber()) {
          AmountParser.WrittenAmount.of(cell.text())
              .flatMap(written -> AmountParser.impliedBy(written.number()))
              .ifPresent(separators::add);
        }
      }
    }
    return new FileProfile(
        count,
        only(options.dateOrder(), orders),
        only(options.decimalSeparator(), separators),
        examples,
        List.copyOf(accented));
  }

  private static void sample(SheetRow row, Map<Integer, String> examples, Set<String> accented) {
    for (int i = 0; i < row.cells().size(); i++) {
      String text = row.cell(i).text();
      if (!text.isEmpty()) {
        examples.computeIfAbsent(i, absent -> shown(text));
      }
      if (accented.size() < ACCENTED_VALUES && text.chars().anyMatch(unit -> unit > 127)) {
        accented.add(shown(text));
      }
    }
  }

  private static String shown(String text) {
    String quoted = InvalidRowException.quote(CARD_NUMBER.matcher(text).replaceAll("…"));
    return quoted.substring(1, quoted.length() - 1);
  }

  private static <T> @Nullable T only(@Nullable T asked, Set<T> seen) {
    return asked == null && seen.size() == 1 ? seen.iterator().next() : asked;
  }
}
