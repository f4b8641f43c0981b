package dev.dunlin.tax;

import dev.dunlin.money.Atoms;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One rate's tax on a line, or on a whole document.
 *
 * @param inclusive whether it is part of the amount, rather than added to it
 * @param taxableAmountAtom the amount after the discount, without any tax
 */
public record TaxAmount(
    String taxRateId,
    String name,
    BigDecimal percent,
    boolean inclusive,
    long taxableAmountAtom,
    long amountAtom) {

  /** Tax is worked out on the sum of the lines that have the same key. */
  public record Key(String taxRateId, boolean inclusive) {}

  /** One entry for each key, in the order in which they first occur. */
  public static List<TaxAmount> byRate(Stream<TaxAmount> taxes) {
    Map<Key, TaxAmount> sums = new LinkedHashMap<>();
    taxes.forEach(
        tax ->
            sums.merge(
                tax.key(),
                tax,
                (sum, more) ->
                    sum.on(
                        Atoms.plus(sum.taxableAmountAtom, more.taxableAmountAtom),
                        Atoms.plus(sum.amountAtom, more.amountAtom))));
    return List.copyOf(sums.values());
  }

  public Key key() {
    return new Key(taxRateId, inclusive);
  }

  public TaxAmount on(long taxable, long amount) {
    return new TaxAmount(taxRateId, name, percent, inclusive, taxable, amount);
  }

  public TaxAmount included() {
    return new TaxAmount(taxRateId, name, percent, true, taxableAmountAtom, amountAtom);
  }

  /** What it adds to a total. */
  public long added() {
    return inclusive ? 0 : amountAtom;
  }
}
