package dev.dunlin.platform.csv;

import dev.dunlin.money.CurrencyCode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns each column such as {@code total_atom} into {@code total}, with 12.50 for 1250. A row's
 * {@code currency} column says where the point goes.
 */
final class MajorUnits {
  private static final String SUFFIX = "_atom";

  private List<String> header = List.of();

  /** Takes the header first, and then each row. */
  List<@Nullable Object> convert(List<? extends @Nullable Object> cells) {
    boolean isHeader = header.isEmpty();
    if (isHeader) {
      header = cells.stream().map(String::valueOf).toList();
    }
    List<@Nullable Object> converted = new ArrayList<>(cells);
    int currency = header.indexOf("currency");
    for (int i = 0; currency >= 0 && i < header.size(); i++) {
      String name = header.get(i);
      if (name.endsWith(SUFFIX) && isHeader) {
        converted.set(i, name.substring(0, name.length() - SUFFIX.length()));
      } else if (name.endsWith(SUFFIX)
          && cells.get(i) instanceof Number atoms
          // A draft with no lines may have no currency, and then all its amounts are zero.
          && cells.get(currency) instanceof String code) {
        converted.set(i, BigDecimal.valueOf(atoms.longValue(), new CurrencyCode(code).exponent()));
      }
    }
    return converted;
  }
}
