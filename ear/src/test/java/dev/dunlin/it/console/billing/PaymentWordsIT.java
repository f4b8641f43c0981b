package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What Home, an invoice and the forms say of a payment is what happened to its money. */
class PaymentWordsIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-01-01");
  private final Sandbox shop = fixture.shop();
  private final String customer = fixture.customer("Example Ltd", "pay@example.com");

  @Test
  void homeListsWhatEachChargeTookAndWhatItWasFor() {
    shop.subscribe(customer, shop.monthlyPrice(1000));
    String charge = fixture.table("charges", "id").get(0);
    shop.api().post("/v1/payments/refunds", Map.of("charge_id", charge));
    String hold =
        shop.api()
            .create(
                "/v1/payment-intents",
                Map.of(
                    "customer_id",
                    customer,
                    "amount_atom",
                    2000,
                    "currency",
                    "USD",
                    "capture_method",
                    "manual"));
    shop.api().post("/v1/payment-intents/" + hold + "/capture", Map.of("amount_atom", 1500));

    assertThat(fixture.console().get("").rows())
        .filteredOn(row -> row.contains("Example Ltd"))
        .satisfiesExactly(
            row ->
                assertThat(row)
                    .startsWith("$15.00")
                    .contains("of $20.00 USD held", "One-time payment"),
            row ->
                assertThat(row).contains("$10.00", "Refunded", "INV-000001").doesNotContain("ch_"));
  }

  @Test
  void anInvoiceNamesItsChargeInFlightAndOffersNoCreditNoteUntilItEnds() {
    shop.payWith(customer, "tok_requires_action");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(1000));
    String path = "invoices/" + fixture.shows("subscriptions/" + subscription, "latest_invoice_id");
    ConsoleAnswer collect = fixture.console().get(path + "/pay");
    assertThat(fixture.console().get(path).text())
        .contains("A charge of $10.00 USD waits for the customer to confirm it.")
        .doesNotContain("Issue credit note");

    fixture.send("charges/" + fixture.table("charges", "id").get(0) + "/complete").expect(200);

    assertThat(fixture.console().get(path).text())
        .contains("Issue credit note")
        .doesNotContain("A charge of");
    assertThat(fixture.console().submit(collect, Map.of()).expect(409).text())
        .contains("The invoice is paid already.");
  }

  @Test
  void aPaymentThatNeedsTheCustomerSaysSo() {
    shop.payWith(customer, "tok_requires_action");

    assertThat(fixture.confirm(takePayment("5")).flash())
        .isEqualTo("The charge waits for the customer to confirm it.");
  }

  @Test
  void theSmallestAmountIsGivenAsMoney() {
    assertThat(takePayment("0").errorOf("amount_atom"))
        .isEqualTo("Amount must be at least $0.01 USD.");
  }

  private ConsoleAnswer takePayment(String amount) {
    return fixture.send(
        "payments/new?customer_id=" + customer, "amount_atom", amount, "currency", "USD");
  }
}
