package dev.dunlin.invoice.line;

import static java.util.Objects.requireNonNull;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.Percents;
import dev.dunlin.money.Split;
import dev.dunlin.tax.TaxAmount;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Works out each rate's tax on the sum of its lines, and splits it over them. */
final class LineTaxes {
  private LineTaxes() {}

  static List<InvoiceLine> apply(List<InvoiceLine> lines) {
    Map<TaxAmount.Key, List<InvoiceLine>> byRate = new HashMap<>();
    lines.forEach(
        line ->
            line.taxes()
                .forEach(
                    tax ->
                        byRate.computeIfAbsent(tax.key(), first -> new ArrayList<>()).add(line)));
    if (byRate.isEmpty()) {
      return lines;
    }
    Map<TaxAmount.Key, Iterator<Long>> parts = new HashMap<>();
    byRate.forEach((key, taxed) -> parts.put(key, Arrays.stream(split(key, taxed)).iterator()));
    List<InvoiceLine> result = new ArrayList<>();
    for (InvoiceLine line : lines) {
      List<TaxAmount> amounts = new ArrayList<>();
      line.taxes()
          .forEach(tax -> amounts.add(tax.on(0, requireNonNull(parts.get(tax.key())).next())));
      long taxable = line.netAtom() - Atoms.sum(amounts, tax -> tax.amountAtom() - tax.added());
      result.add(
          line.taxed(amounts.stream().map(tax -> tax.on(taxable, tax.amountAtom())).toList()));
    }
    return result;
  }

  /** A line's exact tax is {@code net × rate ÷ (100% + the rates that it includes)}. */
  private static long[] split(TaxAmount.Key key, List<InvoiceLine> lines) {
    BigInteger denominator =
        lines.stream()
            .map(LineTaxes::divisor)
            .distinct()
            .reduce(BigInteger.ONE, BigInteger::multiply);
    return Split.rounded(
        lines.stream()
            .map(
                line ->
                    BigInteger.valueOf(line.netAtom())
                        .multiply(
                            BigInteger.valueOf(millionths(line, tax -> tax.key().equals(key))))
                        .multiply(denominator.divide(divisor(line))))
            .toList(),
        denominator);
  }

  private static BigInteger divisor(InvoiceLine line) {
    return BigInteger.valueOf(Percents.WHOLE + millionths(line, TaxAmount::inclusive));
  }

  private static long millionths(InvoiceLine line, Predicate<TaxAmount> counts) {
    return line.taxes().stream()
        .filter(counts)
        .mapToLong(tax -> Percents.millionths(tax.percent()))
        .sum();
  }
}
