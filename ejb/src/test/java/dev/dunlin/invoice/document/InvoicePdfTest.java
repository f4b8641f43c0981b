package dev.dunlin.invoice.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.money.Atoms;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvoicePdfTest {
  private final SampleInvoice invoice = new SampleInvoice();

  @Test
  void showsWhatAnAccountantNeedsWithDatesInTheInvoicesZone() {
    invoice.status = InvoiceStatus.PAID;
    invoice.balanceApplied = 500;
    invoice.refunded = 250;
    invoice.memo = "Order 7731";
    invoice.lines =
        List.of(
            new InvoiceLine(
                "il_1",
                "Remaining time on Team",
                3000,
                3,
                2000L,
                null,
                null,
                null,
                SampleInvoice.ISSUED,
                Instant.parse("2027-04-15T20:00:00Z"),
                true,
                new ProrationDetails(6000, 1, 2, "Half of 60.00 USD", null, null)),
            InvoiceLine.oneOff("Goodwill", -1000));

    assertThat(invoice.print().text())
        .isEqualTo(
            """
            Invoice PAID
            Invoice number INV-000042
            Date of issue 1 Apr 2027
            Date due 1 May 2027
            Date paid 3 Apr 2027
            From
            Shore Software Inc
            1 Quay Street
            Portland, OR 97201
            US
            billing@example.com
            Tax ID: 93-1234567
            Bill to
            Example Ltd
            Tax ID: GB123456789
            $15.00 USD paid on 3 Apr 2027
            Order 7731
            Description Qty Unit price Amount (USD)
            Remaining time on Team
            1 Apr 2027, 05:00 – 16 Apr 2027, 05:00
            Half of 60.00 USD
            3 $20.00 $30.00
            Goodwill 1 -$10.00 -$10.00
            Subtotal $20.00
            Total $20.00
            Balance applied -$5.00
            Amount paid -$15.00
            Amount due $0.00 USD
            Refunded $2.50
            INV-000042 · Time zone: Asia/Tokyo Page 1 of 1
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "DRAFT, Invoice DRAFT, not a request for payment",
    "OPEN, Invoice, $100.00 USD due on 1 May 2027",
    "PAST_DUE, Invoice PAST DUE, Amount due $100.00 USD",
    "VOID, Invoice VOID, Voided -$100.00",
    "UNCOLLECTIBLE, Invoice UNCOLLECTIBLE, Amount due $100.00 USD"
  })
  void marksItsStatus(InvoiceStatus status, String firstLine, String phrase) {
    invoice.status = status;

    assertThat(invoice.print().text()).startsWith(firstLine + "\n").contains(phrase);
  }

  @ParameterizedTest
  @CsvSource({"JPY, ¥882 JPY", "KWD, 0.882 KWD", "USDC, 0.000882 USDC", "INR, ₹8.82 INR"})
  void amountsHaveTheCurrencysExponent(String currency, String due) {
    invoice.currency = currency;
    invoice.lines = List.of(InvoiceLine.oneOff("Setup", 882));

    assertThat(invoice.print().text()).contains("Amount due " + due + "\n");
  }

  @Test
  void theWidestAmountIsNotWrapped() {
    invoice.currency = "USDC";
    invoice.lines = List.of(InvoiceLine.oneOff("Credit", -Atoms.MAX));
    invoice.balanceApplied = -Atoms.MAX;

    assertThat(invoice.print().text())
        .contains("Credit 1 -9,007,199,254.740991 USDC -9,007,199,254.740991 USDC\n")
        .contains("Added to balance 9,007,199,254.740991 USDC\n");
  }

  @Test
  void everyPageOfALongInvoiceIsHeadedAndNumbered() {
    invoice.status = InvoiceStatus.VOID;
    invoice.lines =
        IntStream.rangeClosed(1, 250).mapToObj(n -> InvoiceLine.oneOff("Item " + n, 100)).toList();

    Printed printed = invoice.print();

    List<String> pages = printed.pages();
    assertThat(pages).hasSizeBetween(5, 15);
    for (int page = 1; page <= pages.size(); page++) {
      assertThat(pages.get(page - 1))
          .contains("VOID", "INV-000042", "Description Qty Unit price Amount (USD)")
          .contains("Page " + page + " of " + pages.size());
    }
    assertThat(printed.text().lines().filter(line -> line.startsWith("Item ")))
        .containsExactlyElementsOf(
            invoice.lines.stream().map(line -> line.description() + " 1 $1.00 $1.00").toList());
    assertThat(pages.get(pages.size() - 1)).contains("Item 250", "Total $250.00");
  }

  @Test
  void aLineTallerThanAPageGoesOnToTheNext() {
    invoice.lines = List.of(InvoiceLine.oneOff("ж\n".repeat(250), 100));

    Printed printed = invoice.print();

    assertThat(printed.pages()).hasSizeGreaterThan(4);
    assertThat(printed.text().chars().filter(letter -> letter == 'ж')).hasSize(250);
  }
}
