package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StripeIT extends ProcessorFixture {
  private final StripeAccount stripe = new StripeAccount(shop);
  private final FakeStripe fake = stripe.fake;
  private final String customer = newCustomer();

  @AfterEach
  void stop() {
    fake.close();
  }

  @ParameterizedTest
  @CsvSource({
    "api_key, sk_live_hunter2",
    "api_key, pk_test_hunter2",
    "api_key, sk_test_hunter2 x",
    "api_key,",
    "webhook_secret, hunter2",
    "secret, hunter2",
    "url, ftp://127.0.0.1",
    "url, http://127.0.0.1/?a"
  })
  void aSettingThatCannotWorkIsRefusedAndNotQuoted(String name, @Nullable String value) {
    Map<String, Object> settings = stripe.settings();
    settings.put(name, value);

    ApiResponse refused = api.send("POST", "/v1/processors", settings);

    assertRefused(refused, 400, name);
    assertThat(refused.body()).doesNotContain("hunter2");
  }

  @Test
  void aLiveAccountTakesOnlyALiveKeyAndShowsNoSecret() {
    ApiClient live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true)).api();
    Map<String, Object> settings = stripe.settings();
    settings.put("url", fake.url().replace("http:", "https:"));
    assertRefused(live.send("POST", "/v1/processors", settings), 400, "api_key");

    settings.put("api_key", "rk_live_ofTheFake");
    JsonNode created = live.post("/v1/processors", settings);

    assertThat(created.toString()).doesNotContain("ofTheFake");
    live.delete("/v1/processors/" + text(created, "id"));
  }

  @Test
  void aMethodWithNoStripeCustomerIsGivenOneAndCanBeChargedAgain() {
    JsonNode method = stripe.attach(customer, fake.customers().card(null, "ok", "4242")).json();
    pay(customer);
    pay(customer);

    assertThat(text(method, "label", "fingerprint")).isEqualTo("Visa ending in 4242 print4242");
    assertThat(fake.book().taken()).containsExactly(2500L, 2500L);
    assertRefused(stripe.attach(customer, "pm_unknown"), 400, "token");
    assertRefused(stripe.attach(customer, "tok_ok"), 400, "token");
  }

  @Test
  void aStripeCustomersMethodsAreAdoptedOnceWithTheirDefault() {
    String theirs = fake.customers().create();
    fake.customers().makeDefault(theirs, fake.customers().card(theirs, "ok", "1111"));
    fake.customers().card(theirs, "stolen_card", "2222");
    fake.customers().card("ok");
    String adopt = stripe.path() + "/adopt-payment-methods";
    Map<String, String> body = Map.of("customer_id", customer, "stripe_customer_id", theirs);

    assertThat(api.post(adopt, body).required("data").findValuesAsString("label"))
        .containsExactly("Visa ending in 2222", "Visa ending in 1111");
    assertThat(api.post(adopt, body).required("data")).isEmpty();

    assertThat(status(pay(customer))).isEqualTo("succeeded");
    for (String wrong : List.of("cus_unknown", "a/b")) {
      assertRefused(
          api.send("POST", adopt, Map.of("customer_id", customer, "stripe_customer_id", wrong)),
          400,
          "stripe_customer_id");
    }
  }

  @Test
  void stripesRoutesRefuseWhatTheyCannotUse() {
    String sandbox = text(shop.oldestFirst("/v1/processors").get(0), "id");
    String sessions = stripe.path() + "/setup-sessions";
    stripe.payWith(customer, "ok");
    pay(customer);
    Map<String, String> paid =
        Map.of("charge_id", text(onlyCharge(), "id"), "return_url", "https://example.com");

    assertRefused(api.send("POST", sessions, setup("example.com")), 400, "success_url");
    assertThat(api.send("POST", stripe.path() + "/authenticate", paid).status()).isEqualTo(409);
    Map<String, String> good = setup("https://example.com");
    assertThat(api.send("POST", "/v1/processors/" + sandbox + "/setup-sessions", good).status())
        .isEqualTo(409);
    assertThat(Sandbox.onWallClock(deployed()).api().send("POST", sessions, good).status())
        .isEqualTo(404);
    fake.answerAll(502, "");
    assertThat(api.send("POST", sessions, good).status()).isEqualTo(503);
  }

  @Test
  void aRevokedKeyDeclinesNobodyAndTheRenewalIsChargedOnceItIsReplaced() {
    stripe.payWith(customer, "ok");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(1000));
    api.patch(stripe.path(), Map.of("api_key", "sk_test_revoked"));

    shop.advanceTo("2027-05-20");
    assertThat(text(shop.subscription(subscription), "status", "failure_count"))
        .isEqualTo("active 0");
    assertThat(table(charges(), "status")).containsExactly("succeeded", "pending");

    api.patch(stripe.path(), Map.of("api_key", FakeStripe.API_KEY));
    reconcile();
    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid", "paid");
    assertThat(fake.book().taken()).containsExactly(1000L, 1000L);
  }

  @Test
  void anInvoicePaidWhileItsFirstChargeIsStillOnItsWayIsChargedOnce() {
    stripe.payWith(customer, "ok");
    fake.nextPost(FakeStripe.Fault.DELAYED);
    String subscription = shop.subscribe(customer, shop.monthlyPrice(1000));

    api.post("/v1/invoices/" + text(shop.invoices(subscription).get(0), "id") + "/pay", Map.of());

    assertThat(fake.deliverDelayed()).containsExactly(400);
    assertThat(table(charges(), "status", "failure_code"))
        .containsExactly("failed cancelled", "succeeded null");
    assertThat(fake.book().taken()).containsExactly(1000L);
  }

  @Test
  void anAmountBelowStripesMinimumIsCarriedToTheNextInvoice() {
    stripe.payWith(customer, "ok");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(30));

    shop.advanceTo("2027-05-02");

    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
    assertThat(fake.book().taken()).containsExactly(60L);
  }

  private Map<String, String> setup(String successUrl) {
    return Map.of("customer_id", customer, "success_url", successUrl);
  }
}
