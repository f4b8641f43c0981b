package dev.dunlin.subscription.proration;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.plan.SubscriptionItem;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ProrationCalculatorTest {
  private static final long DAY = 86_400;
  private static final long MONTH = 30 * DAY;
  private static final SubscriptionItem ITEM = new SubscriptionItem("si_1", "price_1", 1);

  private final ProrationCalculator calculator =
      new ProrationCalculator(new CurrencyCode("JPY"), "in_1");

  @Test
  void aLineSaysHowItWasWorkedOut() {
    assertThat(requireNonNull(charge(3000, 20 * DAY, MONTH).prorationDetails()).explanation())
        .isEqualTo(
            "The whole period of 30 days costs 3,000 JPY. For 10 days, that is 3,000 × 10 ÷ 30 = 1,000 JPY");
  }

  @Property(seed = "1", tries = 300)
  void aChargeLessItsCreditIsTheTimeHeldWithinAnAtom(
      @ForAll @LongRange(max = 1_000_000_000) long atoms,
      @ForAll @LongRange(max = MONTH) long one,
      @ForAll @LongRange(max = MONTH) long other) {
    InvoiceLine charge = charge(atoms, Math.min(one, other), MONTH);
    InvoiceLine credit = calculator.credit(charge, "Plan", span(Math.max(one, other), MONTH));
    long error =
        (charge.amountAtom() + credit.amountAtom()) * MONTH - atoms * Math.abs(one - other);
    assertThat(error).isStrictlyBetween(-MONTH, MONTH);
  }

  @Test
  void aLineThatIsCutShortKeepsItsTaxStatus() {
    InvoiceLine exempt = charge(3000, 0, MONTH).settledUnder(TaxExemption.REVERSE_CHARGE);

    assertThat(calculator.until(exempt, Instant.ofEpochSecond(10 * DAY)).taxExempt())
        .isEqualTo(TaxExemption.REVERSE_CHARGE);
  }

  @Test
  void timeThatWasGivenBackNoLongerCountsAsBilled() {
    InvoiceLine month = charge(3000, 0, MONTH);
    InvoiceLine extra = charge(3000, MONTH, 40 * DAY);
    BilledTime billed =
        new BilledTime(
            List.of(
                month,
                extra,
                calculator.credit(month, "Plan", span(20 * DAY, MONTH)),
                calculator.credit(extra, "Plan", span(MONTH, 40 * DAY))),
            span(0, 20 * DAY));
    assertThat(billed.from(Instant.ofEpochSecond(5 * DAY)))
        .containsExactly(new BilledTime.Held(month, span(5 * DAY, 20 * DAY)));
    assertThat(billed.endFor(ITEM.id())).contains(Instant.ofEpochSecond(20 * DAY));
  }

  @Test
  void aCreditOfALineThatDoesNotCountIsTakenBackOnce() {
    InvoiceLine credit = calculator.credit(charge(3000, 0, MONTH), "Plan", span(10 * DAY, MONTH));
    InvoiceLine upgrade = charge(9000, 10 * DAY, MONTH);
    Instant now = Instant.ofEpochSecond(20 * DAY);

    List<InvoiceLine> unused =
        new BilledTime(List.of(credit, upgrade), span(0, MONTH))
            .netFrom(now).stream()
                .map(held -> calculator.credit(held.line(), "Plan", held.range()))
                .toList();

    assertThat(unused).extracting(InvoiceLine::amountAtom).containsExactly(1000L, -3000L);
    assertThat(
            new BilledTime(List.of(credit, upgrade, unused.get(0), unused.get(1)), span(0, MONTH))
                .netFrom(now))
        .isEmpty();
  }

  private InvoiceLine charge(long atoms, long from, long to) {
    return calculator.charge(
        "Time on", ITEM, new BillablePrice(ITEM.priceId(), "Plan", atoms), span(from, to), MONTH);
  }

  private static TimeRange span(long from, long to) {
    return new TimeRange(Instant.ofEpochSecond(from), Instant.ofEpochSecond(to));
  }
}
