package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each form that moves money previews it, and moves it once however often it is sent. */
class MoneyFormsIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");
  private final Sandbox shop = fixture.shop();
  private final String customer = fixture.customer("Example Ltd", "pay@example.com");
  private final String price = shop.monthlyPrice(3000);

  @AfterEach
  void theInvariantsHold() {
    shop.assertSound();
  }

  @Test
  void aSubscriptionIsCreatedChangedAndCancelled() {
    assertThat(
            fixture
                .send("subscriptions/new", "customer_id", "Exam", "items[0].price_id", price)
                .expect(400)
                .errorOf("customer_id"))
        .contains("whole name");
    fixture.confirmThrice(
        fixture.preview(
            "$30.00 USD is charged now",
            "subscriptions/new",
            "customer_id",
            "PAY@example.com",
            "items[0].price_id",
            price));
    String path = "subscriptions/" + String.join("", fixture.table("subscriptions", "id"));
    shop.advanceTo("2027-04-16");

    ConsoleAnswer refused = fixture.send(path + "/items", "items[0].quantity", "0").expect(400);
    assertThat(refused.errorOf("items[0].quantity")).startsWith("Quantity must be");
    assertThat(refused.formValues().get("items[0].quantity")).containsExactly("0");
    fixture.confirmThrice(
        fixture.preview(
            "Total $15.00",
            path + "/items",
            "items[0].quantity",
            "2",
            "proration_behavior",
            "always_invoice"));
    fixture.confirmThrice(
        fixture.preview(
            "$30.00 USD is refunded",
            path + "/cancel",
            "_when",
            "now",
            "refund_option",
            "prorated"));

    assertThat(fixture.table("charges", "amount_atom", "refunded_amount_atom"))
        .containsExactly("3000 1500", "1500 1500");
    assertThat(Fields.table(shop.events("subscription.cancelled"), "actor_type"))
        .containsExactly("user");
  }

  @Test
  void whatIsPlannedShowsAndCanBeCalledOff() {
    String path = "subscriptions/" + shop.subscribe(customer, price);
    String yearly = shop.price(30_000, "USD", "year", 1);

    assertThat(fixture.confirm(fixture.preview("Cancels 1 May 2027", path + "/cancel")).text())
        .contains("It will be cancelled on 1 May 2027");
    fixture.confirm(fixture.preview("Renews 1 May 2027", path + "/keep"));
    fixture.confirm(
        fixture.preview(
            "goes on as it is until 9 Sep 2027",
            path + "/cancel",
            "_when",
            "date",
            "cancel_at",
            "2027-09-09T00:00"));
    assertThat(fixture.shows(path, "cancel_at")).isEqualTo("2027-09-09");
    fixture.confirm(fixture.preview("Renews 1 May 2027", path + "/keep"));
    fixture.confirm(
        fixture.preview(
            "$300.00 USD / year, on 1 May 2027",
            path + "/change-plan",
            "items[0].price_id",
            yearly));
    fixture.confirm(fixture.preview("for $30.00 USD, on 1 May 2027", path + "/drop-change"));
    fixture.confirm(
        fixture.preview(
            "Resumes 10 Apr 2027",
            path + "/pause",
            "_until",
            "date",
            "resumption_date",
            "2027-04-10T00:00"));
    fixture.confirm(fixture.preview("Nothing is charged", path + "/resume"));
    fixture.confirm(
        fixture.preview("$10.00", path + "/reschedule", "next_billing_date", "2027-05-11T00:00"));
    fixture.send(path + "/edit", "description", "Main").expect(200);
    assertThat(
            fixture.shows(
                path, "status", "cancel_at", "pending_change", "current_period_end", "description"))
        .isEqualTo("active null null 2027-05-11 Main");

    shop.payWith(customer, "tok_insufficient_funds");
    fixture.preview(
        "Total $300.00",
        path + "/change-plan",
        "items[0].price_id",
        yearly,
        "effective",
        "now",
        "proration_behavior",
        "none");
    ConsoleAnswer declined =
        fixture.confirm(
            fixture.preview(
                "Total $270.00",
                path + "/change-plan",
                "items[0].price_id",
                yearly,
                "effective",
                "now"));
    assertThat(declined.html().select(".flash.bad").text()).contains("failed: Insufficient funds");
    assertThat(fixture.shows(path, "billing_interval")).isEqualTo("month");
  }

  @Test
  void itemsAreAddedAndRemovedAndATrialShowsItsFirstInvoice() {
    String extra = shop.monthlyPrice(500);
    String path =
        "subscriptions/"
            + ConsoleFixture.idOf(
                fixture.confirm(
                    fixture.preview(
                        "USD, on 15 Apr 2027",
                        "subscriptions/new?customer_id=" + customer,
                        "items[0].price_id",
                        price,
                        "items[1].price_id",
                        extra,
                        "items[1].quantity",
                        "4",
                        "trial_period_days",
                        "14")));
    assertThat(fixture.console().get(path).text())
        .contains("$50.00 USD / month", "Trial ends 15 Apr 2027");

    fixture.confirm(
        fixture.preview(
            "Nothing is charged",
            path + "/items",
            "items[0].deleted",
            "true",
            "items[2].price_id",
            shop.monthlyPrice(700)));
    assertThat(fixture.console().get(path).text()).contains("$27.00 USD / month");
  }

  @Test
  void anInvoiceIsDraftedCollectedCreditedAndRefunded() {
    String id =
        ConsoleFixture.idOf(
            fixture.send("invoices/new?customer_id=" + customer, "currency", "KWD"));
    String path = "invoices/" + id;
    String addLine = "invoice-items/new?invoice_id=" + id;
    assertThat(
            fixture
                .send(addLine, "description", "Setup", "amount_atom", "1.2345")
                .expect(400)
                .errorOf("amount_atom"))
        .contains("decimal places");
    fixture.send(addLine, "description", "Setup", "amount_atom", "10").expect(200);
    fixture.send(addLine, "description", "Training", "amount_atom", "2.5").expect(200);
    fixture
        .send(
            fixture
                .send(addLine, "description", "Mistake", "amount_atom", "1")
                .html()
                .select("a:contains(Remove)")
                .last()
                .attr("href"))
        .expect(200);
    fixture.confirm(fixture.preview("Amount due 12.500 KWD", path + "/finalize"));
    fixture.confirmThrice(fixture.preview("12.500 KWD is charged now", path + "/pay"));

    assertThat(
            fixture
                .send(path + "/credit", "_extent", "part", "lines[1].amount_atom", "3")
                .expect(400)
                .errorOf("lines[1].amount_atom"))
        .contains("2.500 KWD");
    fixture.confirmThrice(
        fixture.preview(
            "Added to the customer's balance 2.000 KWD",
            path + "/credit",
            "_extent",
            "part",
            "lines[1].amount_atom",
            "2",
            "settlement",
            "balance"));
    String refund = fixture.console().get(path).link("Refund");
    assertThat(fixture.send(refund, "amount_atom", "13").expect(400).errorOf("amount_atom"))
        .contains(" KWD");
    fixture.confirmThrice(fixture.preview("1.250 KWD goes back", refund, "amount_atom", "1.25"));

    assertThat(fixture.table("charges", "amount_atom", "refunded_amount_atom"))
        .containsExactly("12500 1250");
    assertThat(fixture.table("credit-notes", "total_amount_atom")).containsExactly("2000");
    assertThat(fixture.shows("customers/" + customer, "balances.KWD")).isEqualTo("2000");
  }

  @Test
  void aFailedInvoiceIsWrittenOffAndPaidElsewhereOrVoided() {
    String first = shop.subscribe(customer, price);
    String second = shop.subscribe(customer, price);
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T01:00");
    String path = "invoices/" + fixture.shows("subscriptions/" + first, "latest_invoice_id");
    String other = "invoices/" + fixture.shows("subscriptions/" + second, "latest_invoice_id");

    assertThat(fixture.console().get(path).text())
        .contains("Insufficient funds. The next retry is on 1 May 2027, 02:00");
    assertThat(
            fixture
                .confirm(fixture.preview("is charged now", path + "/pay"))
                .html()
                .select(".flash.bad"))
        .isNotEmpty();
    fixture.send(path + "/write-off").expect(200);
    assertThat(fixture.shows(path, "status")).isEqualTo("uncollectible");
    fixture.confirm(
        fixture.preview("Nothing is charged", path + "/pay", "paid_out_of_band", "true"));
    fixture.send(other + "/void").expect(200);
    assertThat(fixture.shows(path, "status", "paid_out_of_band")).isEqualTo("paid true");
    assertThat(fixture.shows(other, "status")).isEqualTo("void");
    assertThat(fixture.send(path + "/void").expect(409).text()).contains("is paid");
  }

  @Test
  void aPreviewLeavesAChargeInFlightAlone() {
    shop.payWith(customer, "tok_requires_action");
    String subscription = shop.subscribe(customer, price);
    String path = "invoices/" + fixture.shows("subscriptions/" + subscription, "latest_invoice_id");

    fixture.preview("is charged now", path + "/pay");
    assertThat(fixture.send(path + "/credit").expect(409).text()).contains("in flight");
    assertThat(fixture.table("charges", "status")).containsExactly("requires_action");
    fixture.send("charges/" + fixture.table("charges", "id").get(0) + "/complete").expect(200);
    assertThat(fixture.shows(path, "status")).isEqualTo("paid");
  }

  @Test
  void aOneTimePaymentIsHeldAndPartlyCaptured() {
    fixture.confirmThrice(
        fixture.preview(
            "Held ¥5,000 JPY",
            "payments/new?customer_id=" + customer,
            "amount_atom",
            "5,000",
            "currency",
            "jpy",
            "capture_method",
            "manual"));
    String path = "payments/" + String.join("", fixture.table("payment-intents", "id"));
    fixture.confirmThrice(
        fixture.preview("Released ¥2,000 JPY", path + "/capture", "amount_atom", "3000"));

    assertThat(fixture.table("charges", "status", "captured_amount_atom"))
        .containsExactly("succeeded 3000");
  }
}
