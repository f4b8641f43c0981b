package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CheckoutIT extends HostedFixture {
  private static final String BUYER = "email=ap%40example.com&card=";

  private final String plan = monthly("Team", 1000);

  @Test
  void aFormThatIsSentManyTimesAtOnceMakesOneCustomerAndOneCharge() {
    JsonNode session =
        checkout(plan, ",'success_url':'https://example.com/done?id={CHECKOUT_SESSION_ID}'");
    String link = text(session, "url");
    assertThat(api.list("/v1/customers")).isEmpty();

    postAtOnce(link, BUYER + "tok_ok");

    assertThat(location(open(link + "&wait=0")))
        .isEqualTo("https://example.com/done?id=" + text(session, "id"));
    assertThat(charges()).containsExactly("succeeded 1000");
    assertThat(table(api.list("/v1/customers"), "email")).containsExactly("ap@example.com");
    assertThat(table(api.list("/v1/invoices"), "number")).containsExactly("INV-000001");
    assertThat(
            table(
                shop.events("checkout.session.completed"),
                "data.status",
                "data.mode",
                "metadata.subscription.status",
                "metadata.first_charge.amount_atom"))
        .containsExactly("completed subscription active 1000");
  }

  @Test
  void aDeclineKeepsTheOrderForAnotherCardAndStartsNoDunning() {
    JsonNode session = checkout(price("Book", "'currency':'JPY','unit_amount_atom':980"), "");
    String link = text(session, "url");

    postAtOnce(link, "revision=0&" + BUYER + "tok_insufficient_funds");
    shop.advanceTo("2027-04-01T20:00");
    assertThat(open(link).body()).contains("lack of funds", "Pay ¥980 JPY");
    assertThat(submit(link, "card=tok_ok")).contains("Thank you");

    assertThat(charges()).containsExactly("failed 980", "succeeded 980");
    assertThat(table(api.list("/v1/invoices"), "status")).containsExactly("paid");
    assertThat(now(session, "status", "mode", "subscription_id"))
        .isEqualTo("completed payment null");
    assertThat(api.list("/v1/emails")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cancelled", "expired"})
  void aChargeThatSucceedsAfterTheEndCompletesItLate(String end) {
    JsonNode session = checkout(plan, "");
    String link = text(session, "url");
    assertThat(submit(link, BUYER + "tok_pending")).contains("in progress");
    if (end.equals("cancelled")) {
      api.post(SESSIONS + "/" + text(session, "id") + "/cancel", "{}");
    }
    shop.advanceTo("2027-04-02");
    assertThat(now(session, "status")).isEqualTo(end);
    assertThat(open(link).body()).contains("already on its way");

    shop.advanceTo("2027-04-04");

    assertThat(table(shop.oldestFirst("/v1/events?aggregate_id=" + text(session, "id")), "type"))
        .containsExactly(
            "checkout.session.created",
            "checkout.session.updated",
            "checkout.session." + end,
            "checkout.session.completed");
    assertThat(text(shop.subscription(now(session, "subscription_id")), "status"))
        .isEqualTo("active");
    assertThat(open(link).body()).contains("Thank you");
  }

  @Test
  void aSessionThatHasEndedVoidsItsInvoiceAndTakesNoPayment() {
    JsonNode cancelled = checkout(plan, ",'cancel_url':'https://example.com/cart'");
    JsonNode expired = checkout(plan, ",'expires_at':'2027-04-01T01:00:00Z'");
    submit(text(cancelled, "url"), BUYER + "tok_stolen_card");

    assertThat(location(post(below(text(cancelled, "url"), "/cancel"), "")))
        .isEqualTo("https://example.com/cart");
    shop.advanceTo("2027-04-01T01:00");

    assertThat(submit(text(cancelled, "url"), BUYER + "tok_ok")).contains("was cancelled");
    assertThat(submit(text(expired, "url"), BUYER + "tok_ok")).contains("has expired");
    assertThat(open(text(expired, "url")).status()).isEqualTo(410);
    assertThat(charges()).containsExactly("failed 1000");
    assertThat(table(api.list("/v1/invoices"), "status")).containsExactly("void");
    assertThat(table(api.list("/v1/subscriptions"), "status"))
        .containsExactly("incomplete_expired");
    assertThat(api.send("POST", SESSIONS + "/" + text(expired, "id") + "/cancel", null).status())
        .isEqualTo(409);
  }

  @Test
  void aCodeIsSpentOnlyByTheOrderAndOneThatHasRunOutChargesNothingUnseen() {
    String coupon = code("ONCE", "'percent_off':20,'duration':'once','max_redemptions':1");
    String tax = create("tax-rates", "{'name':'VAT','percent':10}");
    JsonNode first = checkout(plan, ",'promotion_code':'ONCE','tax_rate_ids':['%s']", tax);
    JsonNode second = checkout(plan, ",'promotion_code':'ONCE'");
    assertThat(now(first, "discount_amount_atom", "tax_amount_atom", "total_amount_atom"))
        .isEqualTo("200 80 880");
    assertThat(text(api.get("/v1/coupons/" + coupon), "times_redeemed")).isEqualTo("0");

    submit(text(first, "url"), BUYER + "tok_ok");

    assertThat(submit(text(second, "url"), BUYER + "tok_ok"))
        .contains("can no longer be used", "pay $10.00 USD");
    assertThat(charges()).containsExactly("succeeded 880");
    assertThat(post(below(text(second, "url"), "/code"), "code=ONCE").status()).isEqualTo(409);
  }

  @Test
  void aFreeOrderNeedsNoCardAndCodesCannotBeGuessedAtLength() {
    code("FREE", "'percent_off':100,'duration':'once'");
    String book = price("Book", "'currency':'KWD','unit_amount_atom':1500");
    String guessed = below(text(checkout(book, ",'allow_promotion_codes':true"), "url"), "/code");
    IntStream.range(0, 10)
        .forEach(
            i ->
                assertThat(post(guessed, "code=X" + i).body()).contains("This code is not known."));
    assertThat(post(guessed, "code=FREE").body()).contains("Too many codes", "Pay 1.500 KWD");

    JsonNode session = checkout(book, ",'allow_promotion_codes':true");
    assertThat(submit(below(text(session, "url"), "/code"), "code=FREE"))
        .contains("Complete order")
        .doesNotContain("name=\"card\"");
    submit(text(session, "url"), "email=ap%40example.com");

    assertThat(table(shop.events("checkout.session.completed"), "data.total_amount_atom"))
        .containsExactly("0");
    assertThat(charges()).isEmpty();
  }

  @Test
  void aCardThatHasHadItsTrialIsNotChargedUntilTheCustomerHasSeenThat() {
    api.patch("/v1/account", Map.of("one_trial_per_card", true));
    String more = ",'trial_period_days':14,'customer_id':'" + create("customers", "{}") + "'";
    assertThat(submit(text(checkout(plan, more), "url"), "card=tok_ok"))
        .contains("free trial has started");
    String link = text(checkout(plan, more), "url");
    assertThat(open(link).body()).contains("14 days free");

    assertThat(submit(link, "card=tok_ok"))
        .contains("cannot be given a free trial", "pay $10.00 USD");
    assertThat(charges()).isEmpty();
    submit(link, "card=tok_ok");

    assertThat(charges()).containsExactly("succeeded 1000");
  }

  @Test
  void itsOwnWebhookUrlGetsItsEventsAndThoseOfItsChargeAndRefund() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      JsonNode session =
          api.post(
              SESSIONS,
              json(
                  "{'currency':'EUR','line_items':[{'amount_atom':700,'quantity':2,'description':'Ticket'}],'webhook_url':'%s'}",
                  receiver.url()));
      submit(text(checkout(plan, ""), "url"), BUYER + "tok_ok");
      submit(text(session, "url"), BUYER + "tok_ok");
      create("payments/refunds", "{'invoice_id':'%s'}", now(session, "invoice_id"));

      assertThat(receiver.awaitRequests(7))
          .map(request -> text(request.json(), "type"))
          .containsExactlyInAnyOrder(
              "checkout.session.created",
              "checkout.session.updated",
              "payment.succeeded",
              "checkout.session.completed",
              "refund.created",
              "refund.updated",
              "payment.refunded");
      assertThat(receiver.requests()).noneMatch(request -> request.body().contains("token="));
      assertThat(charges()).endsWith("succeeded 1400");
    }
  }

  @Test
  void aBadRequestNamesItsFieldAndMakesNothing() {
    String item = "'line_items':[{'price_id':'" + plan + "'}]";
    String yearly =
        price("Yearly", "'currency':'USD','billing_interval':'year','unit_amount_atom':5");
    Map.ofEntries(
            Map.entry("", "line_items"),
            Map.entry("'line_items':[{}]", "line_items[0].price_id"),
            Map.entry("'line_items':[{'amount_atom':5}]", "line_items[0].description"),
            Map.entry("'line_items':[{'amount_atom':5,'description':'x'}]", "currency"),
            Map.entry(
                "'line_items':[{'price_id':'" + plan + "'},{'price_id':'" + yearly + "'}]",
                "line_items[1].price_id"),
            Map.entry(item + ",'currency':'EUR'", "line_items[0].price_id"),
            Map.entry(item + ",'mode':'payment'", "mode"),
            Map.entry(item + ",'promotion_code':'NONE'", "promotion_code"),
            Map.entry(item + ",'success_url':'javascript:alert(1)'", "success_url"),
            Map.entry(item + ",'cancel_url':'https://example.com/a b'", "cancel_url"),
            Map.entry(item + ",'webhook_url':'ftp://example.com'", "webhook_url"),
            Map.entry(item + ",'expires_at':'2027-04-01T00:00:00Z'", "expires_at"),
            Map.entry(item + ",'mandate':{'cap_amount_atom':999}", "mandate.cap_amount_atom"))
        .forEach(
            (fields, param) ->
                assertRefused(api.send("POST", SESSIONS, json("{" + fields + "}")), 400, param));
    String stranger = Sandbox.frozenAt(deployed(), "2027-04-01").customer("tok_ok");
    assertRefused(
        api.send("POST", SESSIONS, json("{%s,'customer_id':'%s'}", item, stranger)),
        404,
        "customer_id");

    assertThat(table(api.list("/v1/events"), "type"))
        .containsOnly("product.created", "price.created");
  }
}
