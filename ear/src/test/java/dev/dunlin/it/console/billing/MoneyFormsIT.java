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
  private final Desk desk = Desk.on(deployed(), "2027-04-01");
  private final Sandbox shop = desk.shop();
  private final String customer = desk.customer("Example Ltd", "pay@example.com");
  private final String price = shop.monthlyPrice(3000);

  @AfterEach
  void theInvariantsHold() {
    shop.assertSound();
  }

  @Test
  void aSubscriptionIsCreatedChangedAndCancelled() {
    assertThat(
            desk.send("subscriptions/new", "customer_id", "Exam", "items[0].price_id", price)
                .expect(400)
                .errorOf("customer_id"))
        .contains("whole name");
    desk.confirmThrice(
        desk.preview(
            "$30.00 USD is charged now",
            "subscriptions/new",
            "customer_id",
            "PAY@example.com",
            "items[0].price_id",
            price));
    String path = "subscriptions/" + String.join("", desk.table("subscriptions", "id"));
    shop.advanceTo("2027-04-16");

    ConsoleAnswer refused = desk.send(path + "/items", "items[0].quantity", "0").expect(400);
    assertThat(refused.errorOf("items[0].quantity")).startsWith("Quantity must be");
    assertThat(refused.formValues().get("items[0].quantity")).containsExactly("0");
    desk.confirmThrice(
        desk.preview(
            "Total $15.00",
            path + "/items",
            "items[0].quantity",
            "2",
            "proration_behavior",
            "always_invoice"));
    desk.confirmThrice(
        desk.preview(
            "$30.00 USD is refunded",
            path + "/cancel",
            "_when",
            "now",
            "refund_option",
            "prorated"));

    assertThat(desk.table("charges", "amount_atom", "refunded_amount_atom"))
        .containsExactly("3000 1500", "1500 1500");
    assertThat(Fields.table(shop.events("subscription.cancelled"), "actor_type"))
        .containsExactly("user");
  }

  @Test
  void whatIsPlannedShowsAndCanBeCalledOff() {
    String path = "subscriptions/" + shop.subscribe(customer, price);
    String yearly = shop.price(30_000, "USD", "year", 1);

    assertThat(desk.confirm(desk.preview("Cancels 1 May 2027", path + "/cancel")).text())
        .contains("It will be cancelled on 1 May 2027");
    desk.send(path + "/keep").expect(200);
    desk.confirm(
        desk.preview(
            "renews as usual until 9 Sep 2027",
            path + "/cancel",
            "_when",
            "date",
            "cancel_at",
            "2027-09-09T00:00"));
    assertThat(desk.shows(path, "cancel_at")).isEqualTo("2027-09-09");
    desk.send(path + "/keep").expect(200);
    desk.confirm(
        desk.preview(
            "Changes plan 1 May 2027", path + "/change-plan", "items[0].price_id", yearly));
    desk.send(path + "/drop-change").expect(200);
    desk.confirm(
        desk.preview(
            "Resumes 10 Apr 2027",
            path + "/pause",
            "_until",
            "date",
            "resumption_date",
            "2027-04-10T00:00"));
    desk.confirm(desk.preview("Nothing is charged", path + "/resume"));
    desk.confirm(
        desk.preview("$10.00", path + "/reschedule", "next_billing_date", "2027-05-11T00:00"));
    desk.send(path + "/edit", "description", "Main").expect(200);
    assertThat(
            desk.shows(
                path, "status", "cancel_at", "pending_change", "current_period_end", "description"))
        .isEqualTo("active null null 2027-05-11 Main");

    shop.payWith(customer, "tok_insufficient_funds");
    ConsoleAnswer declined =
        desk.confirm(
            desk.preview(
                "Total $300.00",
                path + "/change-plan",
                "items[0].price_id",
                yearly,
                "effective",
                "now"));
    assertThat(declined.html().select(".flash.bad").text()).contains("failed: Insufficient funds");
    assertThat(desk.shows(path, "billing_interval")).isEqualTo("month");
  }

  @Test
  void itemsAreAddedAndRemovedAndATrialShowsItsFirstInvoice() {
    String extra = shop.monthlyPrice(500);
    String path =
        "subscriptions/"
            + Desk.idOf(
                desk.confirm(
                    desk.preview(
                        "comes on 15 Apr 2027",
                        "subscriptions/new?customer_id=" + customer,
                        "items[0].price_id",
                        price,
                        "items[1].price_id",
                        extra,
                        "items[1].quantity",
                        "4",
                        "trial_period_days",
                        "14")));
    assertThat(desk.console().get(path).text())
        .contains("$50.00 USD / month", "Trial ends 15 Apr 2027");

    desk.confirm(
        desk.preview(
            "Nothing is charged",
            path + "/items",
            "items[0].deleted",
            "true",
            "items[2].price_id",
            shop.monthlyPrice(700)));
    assertThat(desk.console().get(path).text()).contains("$27.00 USD / month");
  }

  @Test
  void anInvoiceIsDraftedCollectedCreditedAndRefunded() {
    String id = Desk.idOf(desk.send("invoices/new?customer_id=" + customer, "currency", "KWD"));
    String path = "invoices/" + id;
    String addLine = "invoice-items/new?invoice_id=" + id;
    assertThat(
            desk.send(addLine, "description", "Setup", "amount_atom", "1.2345")
                .expect(400)
                .errorOf("amount_atom"))
        .contains("decimal places");
    desk.send(addLine, "description", "Setup", "amount_atom", "10").expect(200);
    desk.send(addLine, "description", "Training", "amount_atom", "2.5").expect(200);
    desk.send(
            desk.send(addLine, "description", "Mistake", "amount_atom", "1")
                .html()
                .select("a:contains(Remove)")
                .last()
                .attr("href"))
        .expect(200);
    desk.confirm(desk.preview("Amount due 12.500 KWD", path + "/finalize"));
    desk.confirmThrice(desk.preview("12.500 KWD is charged now", path + "/pay"));

    assertThat(
            desk.send(path + "/credit", "_extent", "part", "lines[1].amount_atom", "3")
                .expect(400)
                .errorOf("lines[1].amount_atom"))
        .contains("2.500 KWD");
    desk.confirmThrice(
        desk.preview(
            "Added to the customer's balance 2.000 KWD",
            path + "/credit",
            "_extent",
            "part",
            "lines[1].amount_atom",
            "2",
            "settlement",
            "balance"));
    String refund = desk.console().get(path).link("Refund");
    assertThat(desk.send(refund, "amount_atom", "13").expect(400).errorOf("amount_atom"))
        .contains(" KWD");
    desk.confirmThrice(desk.preview("1.250 KWD goes back", refund, "amount_atom", "1.25"));

    assertThat(desk.table("charges", "amount_atom", "refunded_amount_atom"))
        .containsExactly("12500 1250");
    assertThat(desk.table("credit-notes", "total_amount_atom")).containsExactly("2000");
    assertThat(desk.shows("customers/" + customer, "balances.KWD")).isEqualTo("2000");
  }

  @Test
  void aFailedInvoiceIsWrittenOffAndPaidElsewhereOrVoided() {
    String first = shop.subscribe(customer, price);
    String second = shop.subscribe(customer, price);
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-05-01T01:00");
    String path = "invoices/" + desk.shows("subscriptions/" + first, "latest_invoice_id");
    String other = "invoices/" + desk.shows("subscriptions/" + second, "latest_invoice_id");

    assertThat(desk.console().get(path).text())
        .contains("Insufficient funds. The next retry is on 1 May 2027, 02:00");
    assertThat(
            desk.confirm(desk.preview("is charged now", path + "/pay")).html().select(".flash.bad"))
        .isNotEmpty();
    desk.send(path + "/write-off").expect(200);
    assertThat(desk.shows(path, "status")).isEqualTo("uncollectible");
    desk.confirm(desk.preview("Nothing is charged", path + "/pay", "paid_out_of_band", "true"));
    desk.send(other + "/void").expect(200);
    assertThat(desk.shows(path, "status", "paid_out_of_band")).isEqualTo("paid true");
    assertThat(desk.shows(other, "status")).isEqualTo("void");
    assertThat(desk.send(path + "/void").expect(409).text()).contains("is paid");
  }

  @Test
  void aPreviewLeavesAChargeInFlightAlone() {
    shop.payWith(customer, "tok_requires_action");
    String subscription = shop.subscribe(customer, price);
    String path = "invoices/" + desk.shows("subscriptions/" + subscription, "latest_invoice_id");

    desk.preview("is charged now", path + "/pay");
    assertThat(desk.send(path + "/credit").expect(409).text()).contains("in flight");
    assertThat(desk.table("charges", "status")).containsExactly("requires_action");
    desk.send("charges/" + desk.table("charges", "id").get(0) + "/complete").expect(200);
    assertThat(desk.shows(path, "status")).isEqualTo("paid");
  }

  @Test
  void aOneTimePaymentIsHeldAndPartlyCaptured() {
    desk.confirmThrice(
        desk.preview(
            "Held ¥5,000 JPY",
            "payments/new?customer_id=" + customer,
            "amount_atom",
            "5,000",
            "currency",
            "jpy",
            "capture_method",
            "manual"));
    String path = "payments/" + String.join("", desk.table("payment-intents", "id"));
    desk.confirmThrice(
        desk.preview("Released ¥2,000 JPY", path + "/capture", "amount_atom", "3000"));

    assertThat(desk.table("charges", "status", "captured_amount_atom"))
        .containsExactly("succeeded 3000");
  }
}
