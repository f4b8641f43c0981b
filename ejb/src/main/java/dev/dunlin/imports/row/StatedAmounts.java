package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;

import dev.dunlin.money.Percents;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row's discount, tax and total, where it gives them as numbers. None but the total is zero.
 *
 * @param taxAtom the tax within the total
 * @param totalAtom what a period has cost the customer
 */
public record StatedAmounts(
    @Nullable BigDecimal percentOff,
    @Nullable Long amountOffAtom,
    @Nullable BigDecimal taxPercent,
    @Nullable Long taxAtom,
    @Nullable Long totalAtom) {
  static final StatedAmounts NONE = new StatedAmounts(null, null, null, null, null);

  private static final int HALF_PERCENTS = 200;

  /**
   * The one known rate that gives exactly the tax amount, or else the one whole or half percent.
   */
  public Optional<BigDecimal> impliedTaxPercent(Collection<BigDecimal> known) {
    Stream<BigDecimal> round =
        IntStream.rangeClosed(1, HALF_PERCENTS)
            .mapToObj(halves -> BigDecimal.valueOf(halves * 5L, 1));
    List<BigDecimal> own = fitting(known.stream());
    List<BigDecimal> found = own.isEmpty() ? fitting(round) : own;
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Whether this rate gives exactly the tax amount. */
  public boolean isTaxAt(BigDecimal percent) {
    long tax = requireNonNull(taxAtom);
    return Percents.of(percent, Math.max(0, requireNonNull(totalAtom) - tax)) == tax;
  }

  private List<BigDecimal> fitting(Stream<BigDecimal> rates) {
    return rates.filter(this::isTaxAt).map(Percents::plain).distinct().toList();
  }
}
