package dev.dunlin.it.usage;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.Together;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A monthly plan of 1000 under a mandate, and the charges that its merchant asks for. */
class MandatesIT extends UsageFixture {
  private String mandate = "";
  private String subscription = "";

  @Test
  void extraChargesAreHeldToTheCapAndToEachWindowsBudget() {
    subscribe("'cap_amount_atom':1500,'budget_atom':3000", "charge_automatically");

    assertThat(refusal(charge(1501))).isEqualTo("402 charge_amount_exceeds_cap");
    assertThat(text(charge(1500).json(), "status", "amount_atom", "charge_nonce"))
        .isEqualTo("succeeded 1500 0");
    assertThat(refusal(send("POST", path("/charge"), "{'amount_atom':1,'charge_nonce':0}")))
        .isEqualTo("409 charge_nonce_mismatch");
    assertThat(refusal(charge(501))).isEqualTo("402 budget_exceeded");
    assertThat(spending()).isEqualTo("2500 500 1");
    assertThat(invoices(subscription)).containsExactly("1000 paid", "1500 paid");
    assertThat(processorCalls()).isEqualTo("2");

    shop.advanceTo("2027-05-02");
    assertThat(spending()).isEqualTo("1000 2000 1");
  }

  @Test
  void aChargeInFlightHoldsItsAmountAndADeclineGivesItBack() {
    subscribe("'budget_atom':3000", "charge_automatically");

    shop.payWith(customer, "tok_insufficient_funds");
    assertThat(refusal(charge(2000))).isEqualTo("402 payment_failed");
    assertThat(spending()).isEqualTo("1000 2000 1");
    shop.payWith(customer, "tok_pending");
    assertThat(text(charge(2000).json(), "status")).isEqualTo("pending");
    assertThat(refusal(charge(1))).isEqualTo("402 budget_exceeded");
    assertThat(invoices(subscription)).containsExactly("1000 paid", "2000 void", "2000 open");
    assertThat(shows(path(""), "status", "failure_count")).isEqualTo("active 0");
  }

  @Test
  void concurrentChargesNeverPassTheBudget() {
    subscribe("'budget_atom':2000", "charge_automatically");

    // Each round that a caller loses is one that another has won, so five tries are enough.
    List<String> ends =
        Together.run(
            8,
            caller -> {
              ApiResponse answer = charge(300);
              for (int tries = 1; tries < 5 && answer.status() == 409; tries++) {
                answer = charge(300);
              }
              return answer.succeeded() ? "paid" : refusal(answer);
            });

    assertThat(ends)
        .containsOnly("paid", "402 budget_exceeded")
        .filteredOn("paid"::equals)
        .hasSize(3);
    assertThat(spending()).isEqualTo("1900 100 3");
    assertThat(processorCalls()).isEqualTo("4");
  }

  @Test
  void renewalsRetriesAndPaymentsBeyondTheTotalNeverReachTheProcessor() {
    subscribe("'max_amount_atom':1500", "charge_automatically");
    shop.advanceTo("2027-05-10");

    String invoice = "invoices/" + shows(path(""), "latest_invoice_id");
    assertThat(shows(invoice, "status", "last_failure_code", "dunning.status"))
        .startsWith("open allowance_depleted");
    assertThat(shows(path(""), "status", "failure_count")).isEqualTo("past_due 4");
    assertThat(refusal(send("POST", invoice + "/pay", "{}"))).isEqualTo("402 allowance_depleted");
    assertThat(
            refusal(
                send(
                    "POST",
                    path("/change-plan"),
                    "{'items':[{'price_id':'%s'}],'effective':'now'}",
                    shop.monthlyPrice(600))))
        .isEqualTo("402 allowance_depleted");
    assertThat(text(charge(500).json(), "status")).isEqualTo("succeeded");
    assertThat(processorCalls()).isEqualTo("2");
    assertThat(table(shop.events("allowance.depleted"), "data.id", "created_at"))
        .containsExactly(mandate + " 2027-05-01T01:00:00Z");
  }

  @Test
  void theEndOfTheTotalAndOfTheTimeAreEachAnnouncedOnce() {
    subscribe("'max_amount_atom':2000,'expires_at':'2027-05-20T00:00:00Z'", "charge_automatically");
    shop.advanceTo("2027-05-19T12:00");
    send("PATCH", "mandates/" + mandate, "{'expires_at':'2027-05-19T18:00:00Z'}");
    assertThat(shows("mandates/" + mandate, "status", "remaining_amount_atom"))
        .isEqualTo("depleted 0");
    shop.advanceTo("2027-05-21");

    assertThat(refusal(charge(1))).isEqualTo("402 allowance_expired");
    assertThat(table(shop.events("allowance.depleted"), "data.spent_total_atom"))
        .containsExactly("2000");
    assertThat(table(shop.events("allowance.expiring"), "created_at"))
        .containsExactly("2027-05-19");
  }

  @Test
  void aMerchantDrivenCycleWaitsToBeAskedFor() {
    subscribe("'cap_amount_atom':1000", "merchant_driven");

    ApiResponse early = chargeCycle();
    assertThat(refusal(early)).isEqualTo("409 period_not_elapsed");
    assertThat(text(early.json(), "error.data.next_charge_at")).isEqualTo("2027-05-01");
    shop.advanceTo("2027-05-01");
    assertThat(text(chargeCycle().json(), "status", "amount_atom")).isEqualTo("succeeded 1000");
    shop.advanceTo("2027-06-10");
    assertThat(shows(path(""), "status")).isEqualTo("active");

    shop.payWith(customer, "tok_insufficient_funds");
    assertThat(refusal(chargeCycle())).isEqualTo("402 payment_failed");
    shop.payWith(customer, "tok_ok");
    shop.advanceTo("2027-06-20");
    assertThat(invoices(subscription)).containsExactly("1000 paid", "1000 paid", "1000 open");
    assertThat(shows(path(""), "status")).isEqualTo("past_due");
    chargeCycle();
    assertThat(shows(path(""), "status", "charge_nonce")).isEqualTo("active 3");
    assertThat(shop.events("subscription.renewed")).hasSize(2);

    post(path("/cancel"), "{}");
    assertThat(refusal(charge(1))).isEqualTo("409 subscription_cancelled");
  }

  @Test
  void withAKeyEveryChargeIsSignedOverItsAmountAndNonce() throws GeneralSecurityException {
    subscribe("'cap_amount_atom':1000", "merchant_driven");
    KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    byte[] x509 = keys.getPublic().getEncoded();
    assertRefused(
        send("PATCH", "account", "{'charge_signing_key':'c2hvcnQ='}"), 400, "charge_signing_key");
    api.patch(
        "/v1/account", Map.of("charge_signing_key", base64(Arrays.copyOfRange(x509, 12, 44))));
    String extra = "{'amount_atom':250}";

    assertThat(refusal(charge(250))).isEqualTo("401 signature_missing");
    assertRefused(signed("not base64", extra), 400, "X-Signature");
    assertThat(refusal(signed(sign(keys, "251.0"), extra))).isEqualTo("401 signature_invalid");
    assertThat(signed(sign(keys, "250.0"), extra).status()).isEqualTo(200);
    assertThat(refusal(signed(sign(keys, "250.0"), extra))).isEqualTo("401 signature_invalid");

    api.patch("/v1/account", Map.of("charge_signing_key", base64(x509)));
    shop.advanceTo("2027-05-01");
    assertThat(signed(sign(keys, "1000.1"), "{}").status()).isEqualTo(200);
    assertThat(invoices(subscription)).containsExactly("1000 paid", "250 paid", "1000 paid");
  }

  @Test
  void aMerchantCanOnlyLowerAMandate() {
    subscribe("'cap_amount_atom':1000,'expires_at':'2028-01-01T00:00:00Z'", "charge_automatically");
    String own = "mandates/" + mandate;

    assertRefused(send("PATCH", own, "{'cap_amount_atom':1001}"), 403, "cap_amount_atom");
    assertRefused(send("PATCH", own, "{'expires_at':null}"), 403, "expires_at");
    assertRefused(send("PATCH", path(""), "{'mandate_id':null}"), 403, "mandate_id");
    send("PATCH", own, "{'cap_amount_atom':999}");
    shop.advanceTo("2027-05-01T01:00");

    assertThat(
            table(
                shop.events("subscription.cap_updated"),
                "data.id",
                "metadata.mandate.cap_amount_atom"))
        .containsExactly(subscription + " 999");
    assertThat(text(shop.invoices(subscription).get(1), "last_failure_code"))
        .isEqualTo("charge_amount_exceeds_cap");
  }

  @Test
  void aMandateThatDoesNotFitIsRefusedByField() {
    subscribe("'budget_atom':1000", "charge_automatically");
    String body = "{'customer_id':'%s','currency':'%s'%s}";
    String limit = ",'budget_atom':5";
    String plain = "subscriptions/" + shop.subscribe(customer, shop.monthlyPrice(1));

    assertRefused(send("POST", "mandates", body, customer, "USD", ""), 400, "cap_amount_atom");
    assertRefused(
        send("POST", "mandates", body, customer, "USD", ",'budget_atom':-1"), 400, "budget_atom");
    assertRefused(
        send("POST", "mandates", body, customer, "USD", ",'expires_at':1"), 400, "expires_at");
    for (String unfit :
        List.of(
            mandate,
            create("mandates", body, customer, "EUR", limit),
            create("mandates", body, shop.customer("tok_ok"), "USD", limit))) {
      assertRefused(send("PATCH", plain, "{'mandate_id':'%s'}", unfit), 400, "mandate_id");
    }
    assertRefused(send("POST", plain + "/charge", "{'amount_atom':5}"), 400, "charge_nonce");
    assertRefused(
        send("POST", plain + "/charge", "{'amount_atom':0,'charge_nonce':0}"), 400, "amount_atom");
    assertThat(text(post(plain + "/charge", "{'amount_atom':6,'charge_nonce':0}"), "status"))
        .isEqualTo("succeeded");
    send("PATCH", plain, "{'mandate_id':'%s'}", create("mandates", body, customer, "USD", limit));
    assertThat(refusal(send("POST", plain + "/charge", "{'amount_atom':6,'charge_nonce':1}")))
        .isEqualTo("402 budget_exceeded");
  }

  @Test
  void theAuditFindsSpendingThatNoChargeExplains() {
    subscribe("'budget_atom':1000", "charge_automatically");
    Database database = Database.of(deployed());

    database.run("update mandate set spent_atom = 1001 where id = ?", mandate);
    assertThat(violations()).containsExactly("mandates_match_charges " + mandate);
    database.run("update mandate set spent_atom = 1000 where id = ?", mandate);
  }

  private void subscribe(String limits, String collection) {
    mandate = create("mandates", "{'customer_id':'%s','currency':'usd',%s}", customer, limits);
    subscription =
        shop.subscribe(
            customer,
            shop.monthlyPrice(1000),
            Map.of("mandate_id", mandate, "collection_method", collection));
  }

  private String path(String action) {
    return "subscriptions/" + subscription + action;
  }

  private ApiResponse charge(long atoms) {
    return send(
        "POST",
        path("/charge"),
        "{'amount_atom':%d,'charge_nonce':%s}",
        atoms,
        shows("mandates/" + mandate, "charge_nonce"));
  }

  private ApiResponse chargeCycle() {
    return send("POST", path("/charge"), "{'charge_nonce':%s}", shows(path(""), "charge_nonce"));
  }

  private ApiResponse signed(String signature, String body) {
    return api.withHeader("X-Signature", signature)
        .send("POST", "/v1/" + path("/charge"), json(body));
  }

  private String sign(KeyPair keys, String amountAndNonce) throws GeneralSecurityException {
    Signature signer = Signature.getInstance("Ed25519");
    signer.initSign(keys.getPrivate());
    signer.update((subscription + "." + amountAndNonce).getBytes(UTF_8));
    return base64(signer.sign());
  }

  private String spending() {
    return shows(
        "mandates/" + mandate, "spent_this_period_atom", "remaining_budget_atom", "charge_nonce");
  }

  private String processorCalls() {
    return Database.of(deployed())
        .run("select sum(calls) from sandbox_charge where account_id = ?", shop.id())
        .get(0);
  }

  private static String refusal(ApiResponse answer) {
    assertThat(answer.succeeded()).as(answer.body()).isFalse();
    return answer.status() + " " + text(answer.json(), "error.code");
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
