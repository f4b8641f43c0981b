package dev.dunlin.invoice.line;

import static dev.dunlin.invoice.line.PricedLines.amountOff;
import static dev.dunlin.invoice.line.PricedLines.percentOff;
import static dev.dunlin.invoice.line.PricedLines.rate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.json.Json;
import dev.dunlin.tax.TaxAmount;
import java.util.List;
import org.junit.jupiter.api.Test;

class InvoiceTotalsTest {
  private static final TaxAmount VAT = rate("VAT", "20", false);

  @Test
  void anAmountOffIsSplitSoThatThePartsAddUp() {
    assertThat(PricedLines.of(amountOff(1000), List.of(), 1000, 1000, 1000))
        .map(InvoiceLine::discountAmountAtom)
        .containsExactly(334L, 333L, 333L);
  }

  @Test
  void aPercentageIsRoundedOnceOnTheSum() {
    assertThat(totals(PricedLines.of(percentOff("10"), List.of(), 980))).isEqualTo("980 98 0 882");
    assertThat(totals(PricedLines.of(percentOff("50"), List.of(), 1, 1, 1))).isEqualTo("3 2 0 1");
  }

  @Test
  void noDiscountTakesTheTotalBelowZero() {
    assertThat(totals(PricedLines.of(amountOff(5000), List.of(VAT), 1000)))
        .isEqualTo("1000 1000 0 0");
    assertThat(totals(PricedLines.of(amountOff(500), List.of(), 1000, -800)))
        .isEqualTo("200 200 0 0");
  }

  @Test
  void taxIsOnWhatTheDiscountLeaves() {
    assertThat(totals(PricedLines.of(percentOff("25"), List.of(VAT), 2000)))
        .isEqualTo("2000 500 300 1800");
  }

  @Test
  void includedTaxAddsNothing() {
    List<InvoiceLine> lines = PricedLines.of(null, List.of(VAT.included()), 1000);

    assertThat(totals(lines)).isEqualTo("1000 0 167 1000");
    assertThat(InvoiceTotals.of(lines).taxes()).containsExactly(VAT.included().on(833, 167));
  }

  @Test
  void taxIsRoundedOnTheSumAndThenSplit() {
    List<InvoiceLine> lines = PricedLines.of(null, List.of(VAT), 6833, 6833, 5750, 8500);

    assertThat(totals(lines)).isEqualTo("27916 0 5583 33499");
    assertThat(lines).map(InvoiceLine::taxAmountAtom).containsExactly(1367L, 1366L, 1150L, 1700L);
  }

  @Test
  void noRateIsChargedOnAnother() {
    TaxAmount city = rate("City", "8.875", false);

    assertThat(
            InvoiceTotals.of(PricedLines.of(null, List.of(VAT.included(), city), 12_000)).taxes())
        .containsExactly(VAT.included().on(10_000, 2000), city.on(10_000, 888));
  }

  @Test
  void aLineWithFixedTermsKeepsThem() {
    InvoiceLine carried = InvoiceLine.oneOff("Carried", 18).fixed();

    assertThat(
            PricedLines.price(
                List.of(InvoiceLine.oneOff("Plan", 1000), carried),
                percentOff("50"),
                line -> List.of(VAT)))
        .map(InvoiceLine::totalAmountAtom)
        .containsExactly(600L, 18L);
  }

  @Test
  void aLineThatAnEarlierReleaseStoredHasItsAmountAsItsTotal() {
    InvoiceLine old =
        Json.read(
            "{\"id\":\"il_1\",\"description\":\"Plan\",\"amount_atom\":700}", InvoiceLine.class);

    assertThat(totals(List.of(old))).isEqualTo("700 0 0 700");
  }

  private static String totals(List<InvoiceLine> lines) {
    InvoiceTotals totals = InvoiceTotals.of(lines);
    return totals.subtotal() + " " + totals.discount() + " " + totals.tax() + " " + totals.total();
  }
}
