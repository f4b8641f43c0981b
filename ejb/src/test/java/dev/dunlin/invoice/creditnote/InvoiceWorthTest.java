package dev.dunlin.invoice.creditnote;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvoiceWorthTest {
  @ParameterizedTest
  @CsvSource({
    // refunds, credited, of that by refund, prorated, left to credit, left to refund
    "0,   0,   0,   0,   1000, 1000",
    "0,   300, 0,   0,   700,  700",
    "300, 300, 0,   0,   400,  400",
    "800, 300, 0,   0,   0,    0",
    "300, 300, 300, 0,   700,  700",
    "0,   300, 300, 0,   700,  1000",
    "0,   0,   0,   450, 550,  550",
    "100, 800, 800, 450, 0,    700"
  })
  void everyWayOfGivingBackCountsOnce(
      long refunds, long credited, long byRefund, long prorated, long toCredit, long toRefund) {
    InvoiceWorth worth = new InvoiceWorth(1000, refunds, credited, byRefund);

    assertThat(worth.leftToCredit(prorated)).isEqualTo(toCredit);
    assertThat(worth.leftToRefund(prorated)).isEqualTo(toRefund);
  }
}
