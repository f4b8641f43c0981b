package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.Receiver;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The pages with processors that have pages of their own. */
class ProcessorPagesIT extends HostedFixture {
  @RegisterExtension final ConnectedStripe stripe = new ConnectedStripe(api);

  @Test
  void checkoutGoesToStripeAndBackWithoutGivingItTheLink() {
    JsonNode session = checkout(monthly("Team", 1000), "");
    post(text(session, "url"), "revision=0&email=ap%40example.com");
    ApiResponse leaving = post(text(session, "url"), "revision=0&email=ap%40example.com");
    String cookie = leaving.headers().firstValue("Set-Cookie").orElseThrow();
    assertThat(cookie).contains("HttpOnly", "SameSite=Lax", "Path=/return");
    String back = "/return?trip=" + find("dunlin_return_(\\w+)=", cookie);
    String waiting =
        location(visitor.withHeader("Cookie", cookie.split(";")[0]).send("GET", back, null));
    assertThat(open(waiting).headers().firstValue("Refresh")).isPresent();

    assertThat(saveCard(leaving)).contains(back).doesNotContain("token=");

    patiently().until(() -> now(session, "status"), "completed"::equals);
    assertThat(open(waiting).body()).contains("Thank you");
    assertThat(stripe.fake.book().taken()).containsExactly(1000L);
    assertThat(api.list("/v1/customers")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkout", "invoice", "portal"})
  void aWebhookThatIsSlowBringsNoUnpaidFormBack(String page) {
    String customer = create("customers", "{}");
    String link =
        switch (page) {
          case "checkout" ->
              text(checkout(monthly("Team", 1500), ",'customer_id':'%s'", customer), "url");
          case "invoice" -> text(sentInvoice(customer, "USD"), "hosted_invoice_url");
          default -> below(portal(customer, ""), "/payment-method");
        };
    ApiResponse leaving = post(link, "");

    Tab delayed = tab(link + "&back=1&wait=9").click("Stop waiting");

    assertThat(delayed.text()).contains("taking longer than usual");
    assertThat(delayed.hasForm()).isFalse();
    assertThat(tab(link).text()).contains("you do not need to enter it again");
    assertThat(tab(link + "&notice=no_card").text())
        .contains("You left before entering a card")
        .doesNotContain("enter it again");
    saveCard(leaving);
    patiently()
        .untilAsserted(
            () ->
                assertThat(delayed.click("Check again").text())
                    .containsAnyOf("Thank you", "Paid on", "is saved"));
  }

  @Test
  void aCardPaysOnlyForThePageThatItWasSavedFrom() {
    String customer = create("customers", "{}");
    String plan = monthly("Team", 1000);
    JsonNode abandoned = checkout(plan, ",'customer_id':'%s'", customer);
    JsonNode cancelled = checkout(plan, ",'customer_id':'%s'", customer);
    JsonNode invoice = sentInvoice(customer, "USD");
    post(text(abandoned, "url"), "");
    ApiResponse tooLate = post(text(cancelled, "url"), "");
    api.post(SESSIONS + "/" + text(cancelled, "id") + "/cancel", "{}");

    saveCard(tooLate);
    patiently().until(() -> api.list("/v1/payment-methods").size() == 1);
    saveCard(post(text(invoice, "hosted_invoice_url"), "card=new"));

    patiently().until(() -> statusOf(invoice), "paid"::equals);
    assertThat(stripe.fake.book().taken()).containsExactly(1500L);
    assertThat(now(abandoned, "status") + " " + now(cancelled, "status"))
        .isEqualTo("open cancelled");
  }

  @Test
  void thePortalSaysThatACardIsSavedOnlyOnceStripeHasReportedIt() {
    String page = below(portal(create("customers", "{}"), ""), "/payment-method");
    ApiResponse leaving = post(page, "");
    assertThat(open(page + "&back=1&wait=0").body()).contains("One moment");
    assertThat(open(page + "&back=1&wait=10").body()).contains("Add a card");

    saveCard(leaving);

    patiently().until(() -> open(page + "&back=1&wait=1").status() == 303);
    assertThat(open(location(open(page + "&back=1&wait=1"))).body())
        .contains("is saved", "Visa ending in 1881");
  }

  @Test
  void aConfirmationLeadsToTheBanksPage() {
    String customer = create("customers", "{}");
    String method = stripe.addCard(customer, "authentication_required");
    String link = text(sentInvoice(customer, "USD"), "hosted_invoice_url");

    assertThat(submit(link, "card=" + method)).contains("Confirm payment");

    assertThat(location(post(below(link, "/confirm"), ""))).startsWith("https://bank.example.com/");
  }

  @Test
  void anOwnGatewayIsPaidWithTheSavedMethodOnly() {
    try (FakeGateway gateway = new FakeGateway()) {
      String connected = gateway.connect(shop, Map.of());
      String plan = monthly("Team", 1000);
      assertRefused(
          api.send(
              "POST",
              SESSIONS,
              json("{'line_items':[{'price_id':'%s'}],'processor_id':'%s'}", plan, connected)),
          400,
          "processor_id");
      String link =
          text(checkout(plan, ",'customer_id':'%s'", gateway.customer(shop, "ok")), "url");

      assertThat(post(link, "card=tok_ok").status()).isEqualTo(400);
      submit(link, "card=" + find("name=\"card\" value=\"(\\w+)", open(link).body()));

      assertThat(gateway.taken()).containsExactly(1000L);
    }
  }

  @Test
  void anOrderWhosePaymentIsReturnedAndMadeAgainIsCompletedOnce() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(shop, Map.of());
      String book = price("Book", "'currency':'USD','unit_amount_atom':1000");
      String link =
          text(checkout(book, ",'customer_id':'%s'", gateway.customer(shop, "ok")), "url");
      submit(link, "card=" + find("name=\"card\" value=\"(\\w+)", open(link).body()));
      JsonNode invoice = api.list("/v1/invoices").get(0);

      gateway.set(gateway.lastCharge().key(), "failed", 1000);
      gateway.notify("returned", "charge.updated", gateway.lastCharge().key(), Map.of());
      Receiver.patiently().until(() -> statusOf(invoice).equals("open"));
      shop.advanceTo("2027-04-10");
      assertThat(gateway.charges()).hasSize(1);
      api.post("/v1/invoices/" + text(invoice, "id") + "/pay", "{}");

      assertThat(statusOf(invoice)).isEqualTo("paid");
      assertThat(shop.events("checkout.session.completed")).hasSize(1);
    }
  }

  private String saveCard(ApiResponse leaving) {
    return stripe.enterCard(leaving, "ok");
  }
}
