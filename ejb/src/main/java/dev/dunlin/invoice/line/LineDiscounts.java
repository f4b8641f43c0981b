package dev.dunlin.invoice.line;

import dev.dunlin.money.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Works out each discount on the sum of its lines, and splits it over them. */
final class LineDiscounts {
  private LineDiscounts() {}

  static List<InvoiceLine> apply(
      List<InvoiceLine> lines, Function<InvoiceLine, Optional<AppliedDiscount>> discountOf) {
    List<InvoiceLine> result = new ArrayList<>(lines);
    Map<AppliedDiscount, List<Integer>> reached = new LinkedHashMap<>();
    // Credit items leave less to discount, so that no discount takes the total below zero.
    long room = 0;
    for (int i = 0; i < lines.size(); i++) {
      InvoiceLine line = lines.get(i);
      if (!line.fixedTerms()) {
        room += line.amountAtom();
        result.set(i, line.discounted(null, 0));
        Optional<AppliedDiscount> applied =
            line.amountAtom() > 0 ? discountOf.apply(line) : Optional.empty();
        if (applied.isPresent()) {
          reached.computeIfAbsent(applied.get(), first -> new ArrayList<>()).add(i);
        }
      }
    }
    List<Map.Entry<AppliedDiscount, List<Integer>>> specificFirst =
        new ArrayList<>(reached.entrySet());
    specificFirst.sort(Comparator.comparing(entry -> entry.getKey().discount().scope()));
    for (Map.Entry<AppliedDiscount, List<Integer>> entry : specificFirst) {
      List<Integer> indexes = entry.getValue();
      long[] amounts = indexes.stream().mapToLong(i -> lines.get(i).amountAtom()).toArray();
      long base = Math.max(0, Math.min(room, Arrays.stream(amounts).sum()));
      room -= base;
      long[] parts = Split.inProportion(entry.getKey().value().off(base), amounts);
      for (int k = 0; k < parts.length; k++) {
        result.set(
            indexes.get(k),
            lines.get(indexes.get(k)).discounted(entry.getKey().discount(), parts[k]));
      }
    }
    return result;
  }
}
