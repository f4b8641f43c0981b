package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class OneTimePaymentIT extends GatewayFixture {
  private static final Map<String, String> MANUAL = Map.of("capture_method", "manual");

  @Test
  void aDeclinedPaymentCanBeTriedAgainWithAnotherMethod() {
    String customer = gateway.customer(shop, "soft");
    ApiResponse declined = pay(customer, 2500, Map.of());
    assertThat(declined.status()).isEqualTo(402);
    String intent = text(declined.json(), "error.data.payment_intent_id");

    JsonNode paid =
        shop.api()
            .post(
                "/v1/payment-intents/" + intent + "/confirm",
                Map.of("payment_method_id", gateway.payWith(shop, customer, "ok")));

    assertThat(text(paid, "status", "amount_received_atom")).isEqualTo("succeeded 2500");
    assertThat(post("/v1/payment-intents/" + intent + "/confirm", Map.of()).status())
        .isEqualTo(409);
    assertThat(gateway.taken()).containsExactly(2500L);
    assertThat(eventsOf(intent))
        .containsExactly(
            "payment_intent.created", "payment_intent.payment_failed", "payment_intent.succeeded");
  }

  @Test
  void concurrentCapturesTakeOnePart() throws Exception {
    JsonNode held = pay(gateway.customer(shop, "ok"), 2500, MANUAL).json();
    String path = "/v1/payment-intents/" + text(held, "id");
    assertThat(text(held, "status", "amount_capturable_atom")).isEqualTo("requires_capture 2500");
    assertRefused(post(path + "/capture", Map.of("amount_atom", 2501)), 400, "amount_atom");

    assertThat(statusesOfConcurrent(4, n -> post(path + "/capture", Map.of("amount_atom", 2000))))
        .containsExactlyInAnyOrder(200, 409, 409, 409);

    assertThat(gateway.taken()).containsExactly(2000L);
    assertThat(eventsOf(text(held, "latest_charge_id")))
        .containsExactly("payment.authorized", "payment.captured", "payment.succeeded");
    assertRefused(
        post(
            "/v1/payments/refunds",
            Map.of("payment_intent_id", text(held, "id"), "amount_atom", 2001)),
        400,
        "amount_atom");
  }

  @Test
  void aCaptureDuringAnOutageIsMadeOnceItEnds() {
    String path =
        "/v1/payment-intents/" + text(pay(gateway.customer(shop, "ok"), 2500, MANUAL).json(), "id");
    gateway.setDown(true);
    assertThat(text(shop.api().post(path + "/capture", Map.of()), "status"))
        .isEqualTo("requires_capture");
    gateway.setDown(false);
    assertThat(post(path + "/cancel", Map.of()).status()).isEqualTo(409);

    reconcile();

    assertThat(text(shop.api().get(path), "status")).isEqualTo("succeeded");
    assertThat(gateway.taken()).containsExactly(2500L);
  }

  @Test
  void anAuthorizationIsReleasedAfterSevenDays() {
    JsonNode held = pay(gateway.customer(shop, "ok"), 2500, MANUAL).json();

    shop.advanceTo("2027-04-07T23:59:59");
    assertThat(gateway.lastCharge().status()).isEqualTo("authorized");
    shop.advanceTo("2027-04-08");

    assertThat(gateway.lastCharge().status()).isEqualTo("failed");
    assertThat(
            text(
                shop.api().get("/v1/payment-intents/" + text(held, "id")),
                "status",
                "failure_code"))
        .isEqualTo("cancelled authorization_expired");
    assertThat(eventsOf(text(held, "latest_charge_id")))
        .containsExactly("payment.authorized", "payment.expired");
  }

  @Test
  void aPendingPaymentThatTheGatewayWillNotStopCannotBeCancelled() {
    JsonNode pending = pay(gateway.customer(shop, "pending"), 2500, Map.of()).json();

    ApiResponse refused = post("/v1/payment-intents/" + text(pending, "id") + "/cancel", Map.of());

    assertThat(refused.status() + " " + text(refused.json(), "error.code"))
        .isEqualTo("409 charge_in_flight");
    assertThat(eventsOf(text(pending, "id")))
        .containsExactly("payment_intent.created", "payment_intent.processing");
  }

  @Test
  void anActionThatIsNeverTakenExpiresAndStartsDunning() {
    String subscription = renewingWith("action", 1000);
    shop.advanceTo("2027-05-01T23:59:59");
    assertThat(text(shop.charges(subscription).get(1), "status", "action_url"))
        .startsWith("requires_action https://gateway.example.com/");
    assertThat(shop.events("invoice.payment_action_required")).hasSize(1);

    shop.advanceTo("2027-05-02");

    assertThat(text(latestInvoice(subscription), "last_failure_code", "dunning.status"))
        .isEqualTo("authentication_expired active");
  }

  @Test
  void theSandboxLetsATestPlayTheCustomersAction() {
    JsonNode waiting = pay(shop.customer("tok_requires_action"), 2500, Map.of()).json();
    assertThat(text(waiting, "status")).isEqualTo("requires_action");

    JsonNode charge =
        shop.api()
            .post(
                "/v1/charges/" + text(waiting, "latest_charge_id") + "/complete-action", Map.of());

    assertThat(text(charge, "status")).isEqualTo("succeeded");
  }

  @ParameterizedTest
  @CsvSource({"JPY, 882", "KWD, 12345"})
  void amountsReachTheGatewayInTheCurrencysOwnAtoms(String currency, long atoms) {
    String intent =
        text(pay(gateway.customer(shop, "ok"), atoms, Map.of("currency", currency)).json(), "id");
    shop.api().post("/v1/payments/refunds", Map.of("payment_intent_id", intent));

    assertThat(List.of(gateway.lastCharge(), gateway.refunds().get(0)))
        .allMatch(entry -> entry.amountAtom() == atoms && entry.currency().equals(currency));
  }

  @Test
  void badPaymentsAreRefusedBeforeTheGatewayIsCalled() {
    String customer = gateway.customer(shop, "ok");
    String others = gateway.payWith(shop, gateway.customer(shop, "ok"), "ok");

    assertRefused(pay(customer, 0, Map.of()), 400, "amount_atom");
    assertRefused(pay(customer, 49, Map.of()), 400, "amount_atom");
    assertRefused(
        pay(customer, 100, Map.of("payment_method_id", others)), 400, "payment_method_id");

    assertThat(gateway.calls()).isZero();
    assertThat(shop.api().list("/v1/payment-intents")).isEmpty();
  }
}
