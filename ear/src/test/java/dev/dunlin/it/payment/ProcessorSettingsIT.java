package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Sandbox;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ProcessorSettingsIT extends GatewayFixture {
  private final String secret = Secrets.webhookSecret();

  @Test
  void secretsAreNeitherShownNorStoredInTheClear() throws SQLException {
    JsonNode changed = shop.api().patch("/v1/processors/" + processor, Map.of("secret", secret));

    assertThat(changed.toString()).doesNotContain(secret).contains("/inbound/" + processor);
    try (Connection database = DriverManager.getConnection(deployed().jdbcUrl());
        PreparedStatement find =
            database.prepareStatement(
                "select from processor where strpos(processor::text, ?) > 0")) {
      find.setString(1, secret.substring(6));
      assertThat(find.executeQuery().next()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "url, ftp://127.0.0.1",
    "url, http://127.0.0.2:1",
    "url, http://127.0.0.1/?a=b",
    "secret, short",
    "api_key, sk_test_1",
    "kind, stripe"
  })
  void badSettingsNameTheirField(String field, String value) {
    assertRefused(
        shop.api().send("PATCH", "/v1/processors/" + processor, Map.of(field, value)), 400, field);
  }

  @Test
  void aLiveAccountHasNoSandboxAndNeedsHttps() {
    Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));

    assertRefused(
        live.api().send("POST", "/v1/processors", Map.of("kind", "sandbox")), 400, "kind");
    assertRefused(
        live.api()
            .send(
                "POST",
                "/v1/processors",
                Map.of("kind", "http", "url", "http://127.0.0.1:1", "secret", secret)),
        400,
        "url");
  }

  @Test
  void aProcessorIsDeletedOnlyOnceNoMethodUsesIt() {
    String customer = gateway.customer(shop, "ok");
    assertThat(shop.api().send("DELETE", "/v1/processors/" + processor, null).status())
        .isEqualTo(409);

    shop.api().delete("/v1/customers/" + customer);
    shop.api().delete("/v1/processors/" + processor);

    assertThat(table(shop.api().list("/v1/processors"), "kind")).containsExactly("sandbox");
  }

  @Test
  void aProcessorThatHangsHoldsUpNoOther() {
    String stuck = gateway.customer(shop, "ok");
    CompletableFuture<Void> answers = gateway.holdAnswers();
    CompletableFuture<ApiResponse> waiting =
        CompletableFuture.supplyAsync(() -> pay(stuck, 100, Map.of()));
    soon().until(() -> gateway.charges().size() == 1);

    try (FakeGateway other = new FakeGateway()) {
      other.connect(shop, Map.of());
      assertThat(text(pay(other.customer(shop, "ok"), 200, Map.of()).json(), "status"))
          .isEqualTo("succeeded");
    }
    assertThat(waiting).isNotDone();
    answers.complete(null);
    assertThat(waiting.join().status()).isEqualTo(201);
  }

  @Test
  void theExampleGatewayTakesDeclinesAndRefunds() throws Exception {
    Path source =
        Path.of(System.getProperty("dunlin.home"), "examples", "gateway", "ExampleGateway.java");
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                source.toString(),
                "0",
                secret)
            .redirectErrorStream(true)
            .start();
    try {
      String url = example.inputReader().readLine().replace("Listening on ", "");
      shop.api()
          .patch(
              "/v1/processors/" + processor,
              Map.of("url", url, "secret", secret, "capabilities", List.of("references")));

      String intent = text(pay(gateway.customer(shop, "any"), 100, Map.of()).json(), "id");

      assertThat(
              text(
                  shop.api().post("/v1/payments/refunds", Map.of("payment_intent_id", intent)),
                  "status"))
          .isEqualTo("succeeded");
      assertThat(pay(gateway.customer(shop, "declined"), 100, Map.of()).status()).isEqualTo(402);
      assertThat(reconcile()).isEmpty();
      assertThat(shop.runJob("recover", Map.of()).required("findings")).isEmpty();
    } finally {
      example.destroy();
    }
  }
}
