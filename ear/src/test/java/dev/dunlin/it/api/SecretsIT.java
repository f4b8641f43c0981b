package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.console.ConsoleLogin;
import dev.dunlin.it.harness.SuiteDeployment;
import dev.dunlin.it.harness.TestSmtp;
import dev.dunlin.it.webhook.FakeEventBridge;
import dev.dunlin.it.webhook.Receiver;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Plants secrets, provokes errors around them, and searches for them wherever Dunlin writes. */
class SecretsIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient api = shop.api();
  private final Map<String, String> planted = new LinkedHashMap<>();
  private final List<String> errors = new ArrayList<>();
  private final List<String> links = new ArrayList<>();

  @Test
  void noSecretIsInALogAnEventATableOrAnError() throws IOException {
    try (Receiver receiver = Receiver.answering(500);
        FakeStripe stripe = new FakeStripe()) {
      plantKeysAndPasswords();
      plantWebhookSecrets(receiver);
      plantProcessorSecrets(receiver, stripe);
      plantDestinationSecrets(receiver);
      plantLinks();
      sendSecretsToWrongPlaces();
      spoilLinks();
      failWhileHoldingSecrets(receiver);

      assertHoldsNone("errors", String.join("\n", errors));
      assertHoldsNone("events", api.list("/v1/events").toString());
      assertHoldsNone(
          "webhooks",
          receiver.awaitRequests(1).stream().map(Receiver.Received::body).toList().toString());
    }
    String tables = StoredText.tables(shop);
    assertThat(tables)
        .contains(
            "idempotency_record (" + shop.id(),
            "console_action (",
            "event (",
            "delivery_attempt (");
    assertHoldsNone("tables", tables);

    String server = System.getProperty("dunlin.server");
    assumeTrue(server != null, "The logs of a Dunlin that the tests did not start are unknown.");
    String last = Answers.header(api.send("GET", "/v1/account", null), "X-Request-Id");
    String logs =
        Receiver.patiently().until(() -> StoredText.logs(server), text -> text.contains(last));
    assertThat(logs).contains("/v1/api-keys/sk_test_[redacted]", "planted_fault");
    assertHoldsNone("logs", logs);
  }

  private void plantKeysAndPasswords() {
    planted.put("the operator's key", deployed().operatorKey());
    planted.put("the account's key", shop.key());
    planted.put("a second key", text(create("/v1/api-keys", Map.of()), "key"));
    planted.put("the SMTP password", TestSmtp.PASSWORD);
    planted.putAll(SuiteDeployment.secretSettings());
    ConsoleLogin login = ConsoleLogin.create(deployed(), "admin", shop.id());
    planted.put("a console password", login.password());
    ConsoleClient console = ConsoleClient.signedIn(deployed(), login).in(shop);
    console.cookies().forEach((name, value) -> planted.put("the cookie " + name, value));
    planted.values().removeIf(String::isEmpty);
    String page = console.submit("api-keys/new", Map.of("name", "Shop", "role", "full")).text();
    planted.put(
        "a key from the console",
        Pattern.compile("sk_test_\\w{40}")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group());
    errors.add(
        ConsoleClient.anonymous(deployed().baseUrl())
            .signIn(login.username(), login.password() + "x")
            .body());
    refused(
        deployed().operator(),
        "POST",
        "/v1/console-users",
        Map.of("username", login.username(), "password", login.password(), "role", "admin"));
    planted.put("an unquoted password", "correcthorsebattery");
    refused(
        deployed().operator(), "POST", "/v1/console-users", "{\"password\":correcthorsebattery}");
  }

  private void plantWebhookSecrets(Receiver receiver) {
    planted.put("a header's value", "Bearer " + UUID.randomUUID());
    String endpoint =
        "/v1/webhook-endpoints/"
            + receiver.register(
                shop,
                Map.of(
                    "secret",
                    secret("an endpoint's secret"),
                    "headers",
                    Map.of("Authorization", planted.get("a header's value"))));
    planted.put("a rolled secret", text(create(endpoint + "/roll-secret", Map.of()), "secret"));
    planted.put(
        "the payments' secret",
        text(create("/v1/payment-webhook-secret/roll", Map.of()), "secret"));
    create(endpoint + "/test", Map.of());
    refused(api, "PATCH", endpoint, Map.of("secret", secret("a refused secret") + "!"));
    JsonNode source = create("/v1/webhook-sources", Map.of("name", "crm"));
    planted.put("a source's secret", text(source, "secret"));
    refused(
        deployed().anonymous().withHeader("webhook-signature", text(source, "secret")),
        "POST",
        text(source, "url"),
        "{}");
  }

  private void plantProcessorSecrets(Receiver receiver, FakeStripe stripe) {
    planted.put("Stripe's key", FakeStripe.API_KEY);
    planted.put("Stripe's webhook secret", FakeStripe.WEBHOOK_SECRET);
    String gateway =
        text(
            create(
                "/v1/processors",
                Map.of(
                    "kind", "http", "url", receiver.url(), "secret", secret("a gateway's secret"))),
            "id");
    String processor =
        text(
            create(
                "/v1/processors",
                Map.of(
                    "kind",
                    "stripe",
                    "url",
                    stripe.url(),
                    "api_key",
                    FakeStripe.API_KEY,
                    "webhook_secret",
                    FakeStripe.WEBHOOK_SECRET)),
            "id");
    Map<String, String> method =
        Map.of("customer_id", shop.customer("tok_ok"), "processor_id", processor, "token", "pm_1");
    for (int status : List.of(400, 401, 500)) {
      stripe.answerAll(
          status,
          "{\"error\":{\"type\":\"invalid_request_error\",\"message\":\"Bad key: "
              + FakeStripe.API_KEY
              + "\"}}");
      refused(api, "POST", "/v1/payment-methods", method);
    }
    List.of(gateway, processor).forEach(id -> api.delete("/v1/processors/" + id));
  }

  private void plantDestinationSecrets(Receiver receiver) throws IOException {
    String password = UUID.randomUUID().toString();
    planted.put("a destination's password", password);
    Map<String, Object> kafka =
        Map.of(
            "bootstrap_servers",
            List.of(URI.create(receiver.url()).getAuthority()),
            "topic",
            "billing",
            "tls",
            false,
            "sasl_mechanism",
            "plain",
            "username",
            "dunlin",
            "password",
            password);
    JsonNode endpoint =
        create("/v1/webhook-endpoints", Map.of("kafka", kafka, "events", List.of("order.shipped")));
    api.delete("/v1/webhook-endpoints/" + text(endpoint, "id"));
    try (FakeEventBridge bus = new FakeEventBridge()) {
      // The bus refuses the signature, and quotes the session token.
      Map<String, Object> settings = new HashMap<>(bus.settings());
      settings.putAll(Map.of("secret_access_key", password, "session_token", password));
      refused(api, "POST", "/v1/webhook-endpoints", Map.of("eventbridge", settings));
    }
  }

  private void plantLinks() {
    String customer = api.create("/v1/customers", Map.of("email", "billing@example.com"));
    String price = shop.monthlyPrice(1000);
    String subscription =
        shop.subscribe(customer, price, Map.of("collection_method", "send_invoice", "net_d", 30));
    links.add(
        text(
            create(
                "/v1/checkout/sessions", Map.of("line_items", List.of(Map.of("price_id", price)))),
            "url"));
    links.add(text(create("/v1/portal/sessions", Map.of("customer_id", customer)), "url"));
    links.add(
        text(
            api.get("/v1/invoices/" + text(shop.subscription(subscription), "latest_invoice_id")),
            "hosted_invoice_url"));
    for (String link : links) {
      assertThat(deployed().anonymous().send("GET", link, null).status()).isEqualTo(200);
      planted.put("the link " + URI.create(link).getPath(), link.substring(link.lastIndexOf('.')));
    }
  }

  private void sendSecretsToWrongPlaces() {
    String token = links.get(0).substring(links.get(0).indexOf('=') + 1);
    for (String secret :
        List.of(shop.key(), deployed().operatorKey(), secret("a pasted secret"), token)) {
      String escaped = URLEncoder.encode(secret, UTF_8);
      String step = secret.replace("/", "");
      for (String path : List.of("/v1/api-keys/", "/v1/", "/portal/", "/console/", "/inbound/")) {
        refused(api, "DELETE", path + step, null);
      }
      refused(api, "GET", "/api/" + step + "/customers", null);
      refused(api, "GET", "/v1/customers?" + escaped, null);
      refused(api, "GET", "/v1/customers?starting_after=" + escaped, null);
      refused(api.withKey(secret + "x"), "GET", "/v1/account?api_key=" + escaped, null);
      refused(api.withHeader("X-Request-Id", secret), "GET", "/v1/nothing", null);
      refused(api.withHeader("Content-Type", secret), "POST", "/v1/customers", "{}");
      refused(api, "POST", "/v1/customers", "{\"name\":" + secret + "}");
      refused(api, "POST", "/v1/customers", Map.of(secret, 1));
      refused(api, "POST", "/v1/invoices", Map.of("customer_id", secret));
      refused(api, "GET", "/v1/exports/" + step, null);
    }
  }

  private void spoilLinks() throws IOException {
    for (String link : links) {
      String target =
          link.substring(deployed().baseUrl().toString().replaceFirst("/$", "").length());
      for (String request :
          List.of(
              "GET " + target + "&a=%zz",
              "GET " + target + "|",
              "GET " + target + "x",
              "PUT " + target,
              "GET " + target.replace("?", "%3F"),
              "GET " + target.replace("?", "/%zz?"))) {
        errors.add(RawHttp.send(deployed(), request, shop.key()));
      }
    }
  }

  /** A real 500, whose stack trace and failing row go to the logs. */
  private void failWhileHoldingSecrets(Receiver receiver) {
    Database database = Database.of(deployed());
    database.alter(
        "alter table webhook_endpoint add constraint planted_fault check (account_id <> '"
            + shop.id()
            + "') not valid");
    try {
      ApiResponse failed =
          api.send(
              "POST",
              "/v1/webhook-endpoints",
              Map.of("url", receiver.url(), "secret", secret("a secret in a failure")));
      assertThat(failed.status()).isEqualTo(500);
      errors.add(failed.body());
    } finally {
      database.alter("alter table webhook_endpoint drop constraint planted_fault");
    }
  }

  /** With an Idempotency-Key, so that the answer is stored. */
  private JsonNode create(String path, Object body) {
    return api.withHeader("Idempotency-Key", UUID.randomUUID().toString()).post(path, body);
  }

  private String secret(String what) {
    // With no slash or plus sign, it is spelled alike in a URL and in a body.
    String secret = "whsec_" + UUID.randomUUID().toString().replace("-", "");
    planted.put(what, secret.substring("whsec_".length()));
    return secret;
  }

  private void refused(ApiClient client, String method, String path, @Nullable Object body) {
    ApiResponse answer = client.send(method, path, body);
    assertThat(answer.succeeded()).as("%s %s", method, path).isFalse();
    errors.add(answer.headers().map() + answer.body());
  }

  private void assertHoldsNone(String place, String text) {
    List<String> found = new ArrayList<>();
    planted.forEach(
        (what, secret) -> {
          int at = text.indexOf(secret);
          if (at >= 0) {
            found.add(what + ", after: " + text.substring(Math.max(0, at - 300), at));
          }
        });
    assertThat(found).as("Secrets in the %s", place).isEmpty();
  }
}
