package dev.dunlin.invoice.creditnote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.discount.coupon.CouponValue;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.line.PricedLines;
import dev.dunlin.money.Atoms;
import dev.dunlin.tax.TaxAmount;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random lines, discounts and taxes, priced and then credited in random pieces. */
class RandomInvoicesTest {
  private static final List<String> PERCENTS =
      List.of("0", "5", "7.7", "8.875", "20", "33.3333", "100");

  @Property(seed = "6", tries = 500)
  void thePartsAddUpAndNoTotalIsBelowZero(@ForAll long seed) {
    List<InvoiceLine> lines = invoice(new Random(seed));
    InvoiceTotals totals = InvoiceTotals.of(lines);

    assertThat(lines)
        .allSatisfy(
            line -> {
              assertThat(line.discountAmountAtom()).isBetween(0L, line.amountAtom());
              assertThat(line.totalAmountAtom()).isNotNegative();
            });
    assertThat(totals.total())
        .isEqualTo(
            totals.subtotal() - totals.discount() + Atoms.sum(totals.taxes(), TaxAmount::added));
    for (TaxAmount tax : totals.taxes()) {
      assertThat(tax.amountAtom()).as("%s", tax).isEqualTo(exactTax(lines, tax.key()));
    }
  }

  @Property(seed = "6", tries = 500)
  void creditingEveryLineInAnyPiecesGivesBackExactlyTheInvoice(@ForAll long seed) {
    Random random = new Random(seed);
    List<InvoiceLine> lines = invoice(random);
    List<CreditLine> credited = new ArrayList<>();
    for (InvoiceLine line : lines) {
      long left = line.amountAtom();
      for (int piece = 0; piece < 4 && left > 1; piece++) {
        long amount = random.nextLong(1, left);
        credited.addAll(
            new CreditableLines(lines, credited)
                .take(List.of(new NewCreditNote.NewCreditLine(line.id(), amount))));
        left -= amount;
      }
    }
    credited.addAll(new CreditableLines(lines, credited).allThatIsLeft());

    InvoiceTotals totals = InvoiceTotals.of(lines);
    assertThat(credited).allMatch(line -> line.totalAmountAtom() >= 0);
    assertThat(Atoms.sum(credited, CreditLine::totalAmountAtom)).isEqualTo(totals.total());
    assertThat(Atoms.sum(credited, CreditLine::discountAmountAtom)).isEqualTo(totals.discount());
    assertThat(TaxAmount.byRate(credited.stream().flatMap(line -> line.taxes().stream())))
        .containsExactlyInAnyOrderElementsOf(totals.taxes());
    assertThat(new CreditableLines(lines, credited).allThatIsLeft()).isEmpty();
  }

  /** By long division rather than by fractions, with a nudge so that an exact half rounds up. */
  private static long exactTax(List<InvoiceLine> lines, TaxAmount.Key key) {
    BigDecimal sum = new BigDecimal("1e-45");
    for (InvoiceLine line : lines) {
      BigDecimal gross =
          line.taxes().stream()
              .filter(TaxAmount::inclusive)
              .map(TaxAmount::percent)
              .reduce(BigDecimal.valueOf(100), BigDecimal::add);
      for (TaxAmount tax : line.taxes()) {
        if (tax.key().equals(key)) {
          sum =
              sum.add(
                  tax.percent()
                      .multiply(BigDecimal.valueOf(line.netAtom()))
                      .divide(gross, 50, RoundingMode.DOWN));
        }
      }
    }
    return sum.setScale(0, RoundingMode.HALF_UP).longValueExact();
  }

  private static List<InvoiceLine> invoice(Random random) {
    long largest = List.of(4L, 10_000L, Atoms.MAX / 100).get(random.nextInt(3));
    List<InvoiceLine> lines =
        random
            .longs(random.nextInt(1, 9), 1, largest)
            .mapToObj(amount -> InvoiceLine.oneOff("Item", amount))
            .toList();
    CouponValue value =
        switch (random.nextInt(3)) {
          case 0 -> PricedLines.percentOff(PERCENTS.get(random.nextInt(1, PERCENTS.size())));
          case 1 -> PricedLines.amountOff(random.nextLong(1, 3 * largest));
          default -> null;
        };
    List<TaxAmount> rates =
        Stream.of("A", "B", "C")
            .map(
                name ->
                    PricedLines.rate(name, PERCENTS.get(random.nextInt(PERCENTS.size())), false))
            .toList();
    return PricedLines.price(
        lines,
        value,
        line ->
            rates.stream()
                .filter(rate -> random.nextBoolean())
                .map(rate -> random.nextInt(3) == 0 ? rate.included() : rate)
                .toList());
  }
}
