package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Which method is charged after a customer has entered a card on Stripe's page. */
class StripeMethodsIT extends MethodsFixture {
  @RegisterExtension final ConnectedStripe stripe = new ConnectedStripe(api);

  @Test
  void aDeclinedCardBecomesTheDefaultIfItsChargeSucceedsLate() {
    JsonNode order = orderOnStripe();
    enterCard(text(order, "url"), "insufficient_funds");
    patiently().until(() -> charges().contains("failed 1000"));
    assertThat(byDefault()).isEqualTo(good);
    assertThat(open(text(order, "url")).body()).contains("Saved: Visa ending in 1881");

    stripe.fake.book().approveAfterAll(text(api.list("/v1/charges").get(0), "processor_charge_id"));
    stripe.fake.events("payment_intent.succeeded").forEach(stripe::deliver);

    patiently().until(() -> now(order, "status"), "completed"::equals);
    assertThat(byDefault()).isEqualTo(newest()).isNotEqualTo(good);
  }

  @Test
  void aCardThatArrivesAfterItsSessionHasEndedIsPutToNoUse() {
    JsonNode order = orderOnStripe();
    ApiResponse leaving = post(text(order, "url"), "");
    api.post(SESSIONS + "/" + text(order, "id") + "/cancel", "{}");

    stripe.enterCard(leaving, "ok");
    patiently().until(() -> !newest().equals(good));
    shop.advanceTo("2027-05-02");

    assertThat(byDefault()).isEqualTo(good);
    assertThat(stripe.fake.book().taken()).isEmpty();
  }

  @Test
  void aCardFromTheInvoicePageReplacesTheSubscriptionsOwn() {
    failOnOwnStripeCard();

    enterCard(renewalPage(), "ok");

    patiently().until(() -> text(shop.subscription(subscription), "status"), "active"::equals);
    assertThat(List.of(byDefault(), ownOf(subscription))).containsOnly(newest());
  }

  @Test
  void aCardFromThePortalReplacesNothingUntilOneHasPaid() {
    String failing = failOnOwnStripeCard();
    api.patch("/v1/customers/" + customer, json("{'default_payment_method_id':'%s'}", failing));
    String page = below(portal(customer, ""), "/payment-method");
    int attempts = shop.charges(subscription).size();

    enterCard(page, "insufficient_funds");
    patiently()
        .until(
            () ->
                chargesOf(subscription).contains("failed " + newest())
                    && shop.charges(subscription).size() > attempts);
    assertThat(List.of(byDefault(), ownOf(subscription))).containsOnly(failing);
    enterCard(page, "ok");

    patiently().until(() -> text(shop.subscription(subscription), "status"), "active"::equals);
    assertThat(List.of(byDefault(), ownOf(subscription))).containsOnly(newest());
  }

  private JsonNode orderOnStripe() {
    return checkout(team, ",'customer_id':'%s','processor_id':'%s'", customer, stripe.id());
  }

  private String failOnOwnStripeCard() {
    String failing = stripe.addCard(customer, "insufficient_funds");
    api.patch(
        "/v1/subscriptions/" + subscription, json("{'default_payment_method_id':'%s'}", failing));
    shop.advanceTo("2027-05-02");
    return failing;
  }

  private void enterCard(String link, String acts) {
    stripe.enterCard(post(link, "card=new"), acts);
  }
}
