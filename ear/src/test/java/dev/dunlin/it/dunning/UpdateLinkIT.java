package dev.dunlin.it.dunning;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class UpdateLinkIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-02-20");
  private final ApiClient browser = deployed().anonymous().withHeader("Accept", "text/html");

  @AfterEach
  void audit() {
    shop.assertSound();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tok_insufficient_funds", "tok_stolen_card"})
  void aNewCardPaysWhatItsCustomerOwesAtOnceAndOnce(String token) {
    Debtor debtor = Debtor.paying(shop, token);
    Debtor neighbour = Debtor.paying(shop, token);
    debtor.on("2027-03-01");
    String link = debtor.link();
    ApiResponse page = open(link);
    assertThat(page.body())
        .contains(debtor.invoice("number"), "Save and pay $10.00 USD")
        .doesNotContain(neighbour.invoice("number"));
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'");
    assertThat(page.headers().firstValue("Referrer-Policy")).contains("no-referrer");

    assertThat(choose(link, "tok_ok").body()).contains("all paid up");
    assertThat(choose(link, "tok_ok").body()).contains("all paid up");

    assertThat(debtor.charges()).containsExactly("2027-03-01 failed", "2027-03-01 succeeded");
    assertThat(debtor.shows("status") + " " + neighbour.shows("status"))
        .isEqualTo("active past_due");
    assertThat(table(shop.events("payment_method.attached"), "actor_type"))
        .containsExactly("api_key", "api_key", "customer");
  }

  @Test
  void anotherBadCardIsReportedAndUsesNoRetry() {
    Debtor debtor = Debtor.paying(shop, "tok_stolen_card");
    debtor.on("2027-03-02");

    assertThat(choose(debtor.link(), "tok_insufficient_funds").body())
        .contains("did not work either", "lack of funds");
    assertThat(submit(debtor.link(), "card=4242").status()).isEqualTo(400);
    assertThat(
            debtor.invoice(
                "attempt_count", "dunning.status", "dunning.retry_count", "dunning.next_retry_at"))
        .isEqualTo("2 active 0 2027-03-05");

    assertThat(choose(debtor.link(), "tok_pending").body())
        .contains("in progress")
        .doesNotContain("<form");
  }

  @Test
  void theLastEmailsLinkEndsAPauseAndReplacesTheSubscriptionsOwnCard() {
    Debtor debtor = Debtor.paying(shop, "tok_insufficient_funds");
    debtor.under("'max_retries':1,'termination_action':'pause'");
    String card =
        text(shop.api().get("/v1/customers/" + debtor.customer()), "default_payment_method_id");
    shop.api()
        .patch(
            "/v1/subscriptions/" + debtor.subscription(),
            Map.of("default_payment_method_id", card));
    debtor.on("2027-03-10");

    choose(debtor.link(), "tok_ok");
    debtor.on("2027-04-02");

    assertThat(debtor.charges()).endsWith("2027-03-10 succeeded", "2027-04-01T01:00:00Z succeeded");
    assertThat(debtor.shows("status")).isEqualTo("active");
  }

  @Test
  void anAlteredExpiredOrOrphanedLinkShowsAndDoesNothing() {
    Debtor debtor = Debtor.paying(shop, "tok_stolen_card");
    Debtor neighbour = Debtor.paying(shop, "tok_stolen_card");
    debtor.on("2027-03-01");
    String link = debtor.link();
    String orphaned = neighbour.link();
    String altered = link.replace(debtor.customer(), neighbour.customer());
    List<ApiResponse> refused =
        new ArrayList<>(
            List.of(
                open(altered),
                submit(altered, "card=tok_ok"),
                open(link.replaceFirst("\\.1(\\d{9})\\.", ".2$1.")),
                open(link.substring(0, link.length() - 1)),
                open("/update-payment-method")));
    shop.api().delete("/v1/customers/" + neighbour.customer());
    refused.add(open(orphaned));
    assertThat(refused)
        .allMatch(page -> page.status() == 404 && page.body().contains("This link is not valid"));

    debtor.on("2027-03-30T23:59:59");
    assertThat(open(link).status()).isEqualTo(200);
    debtor.on("2027-03-31");
    assertThat(List.of(open(link), submit(link, "card=tok_ok")))
        .allMatch(page -> page.status() == 410 && page.body().contains("This link has expired"));
    assertThat(shop.events("payment_method.attached")).hasSize(2);
  }

  @Test
  void withAnHttpGatewayThePageSaysWhomToContact() throws IOException {
    shop.api()
        .patch("/v1/account", json("{'seller':{'name':'<i>Acme</i>','email':'help@example.com'}}"));
    try (DecliningGateway gateway = new DecliningGateway()) {
      Debtor debtor = gateway.debtor(shop);
      debtor.on("2027-03-01");

      assertThat(choose(debtor.link(), "tok_ok").body())
          .contains("&lt;i&gt;Acme&lt;/i&gt;", "mailto:help@example.com")
          .doesNotContain("<form", "<i>");
      assertThat(debtor.invoice("status")).isEqualTo("open");
    }
  }

  @Test
  void withStripeTheCardIsSavedOnItsPageAndThenCharged() {
    try (FakeStripe stripe = new FakeStripe()) {
      JsonNode processor =
          shop.api()
              .post(
                  "/v1/processors",
                  json(
                      "{'kind':'stripe','url':'%s','api_key':'%s','webhook_secret':'%s'}",
                      stripe.url(), FakeStripe.API_KEY, FakeStripe.WEBHOOK_SECRET));
      Debtor debtor =
          Debtor.paying(shop, text(processor, "id"), stripe.customers().card("insufficient_funds"));
      debtor.on("2027-03-01");
      assertThat(open(debtor.link()).body()).contains("Add a card and pay $10.00 USD");
      stripe.answerAll(502, "");
      assertThat(submit(debtor.link(), "").body()).contains("nothing was charged");
      stripe.recover();

      String atStripe = submit(debtor.link(), "").headers().firstValue("Location").orElseThrow();
      assertThat(atStripe).startsWith("https://checkout.example.com/");
      stripe.customers().completeSetup(atStripe.substring(atStripe.lastIndexOf('/') + 1), "1881");
      String completed = stripe.events("checkout.").get(0);
      FakeStripe.deliver(completed, text(processor, "webhook_url"), FakeStripe.WEBHOOK_SECRET);

      patiently().until(() -> debtor.invoice("status"), "paid"::equals);
      assertThat(stripe.book().taken()).containsExactly(1000L);
      assertThat(completed).contains("/return?trip=").doesNotContain("token=");
      assertThat(open("/update-payment-method/saved").body()).contains("Thank you");
    }
  }

  private ApiResponse open(String link) {
    return browser.send("GET", link, null);
  }

  private ApiResponse submit(String link, String form) {
    return browser
        .withHeader("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", link, form);
  }

  private ApiResponse choose(String link, String card) {
    ApiResponse answer = submit(link, "card=" + card);
    assertThat(answer.status()).as(answer.body()).isEqualTo(303);
    return open(answer.headers().firstValue("Location").orElseThrow());
  }
}
