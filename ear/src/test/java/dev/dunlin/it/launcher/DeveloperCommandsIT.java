package dev.dunlin.it.launcher;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.Main;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** listen, trigger and resend, against the deployed server. */
@Tag("launcher")
class DeveloperCommandsIT extends DunlinIT {
  private record Ran(int exitCode, String output) {}

  private final Sandbox shop = Sandbox.onWallClock(deployed());

  @TempDir Path directory;

  @Test
  void listenSendsWhatAnEndpointGetsAndMissesNothingWhileDunlinIsAway() throws Exception {
    shop.api().create("/v1/customers", Map.of("name", "Before listening"));
    List<String> events = List.of("customer.*", "payment.vaulted");
    HttpServer relay = relay(0);
    int port = relay.getAddress().getPort();
    try (Receiver endpoint = Receiver.answering(204);
        Receiver local = Receiver.answering(202);
        DunlinProcess listen =
            new DunlinProcess(
                directory,
                List.of(
                    "listen",
                    "--forward-to",
                    local.url(),
                    "--events",
                    String.join(",", events),
                    "--url",
                    "127.0.0.1:" + port,
                    "--api-key",
                    shop.key()))) {
      listen.awaitOutput("Ready.");
      endpoint.register(shop, Map.of("events", events));
      shop.api().create("/v1/products", Map.of("name", "Not asked for"));
      String customer =
          shop.api()
              .create(
                  "/v1/customers",
                  Map.of(
                      "name", "Café 🐦 \u2028", "metadata", Map.of("n", new BigDecimal("1.50"))));
      listen.awaitOutput("customer.created  202 in");

      relay.stop(0);
      listen.awaitOutput("Dunlin is not answering");
      local.answer(500);
      shop.payWith(customer, "tok_ok");
      relay = relay(port);
      listen.awaitOutput("payment.vaulted  500 in");

      List<Receiver.Received> forwarded = local.awaitRequests(3);
      assertThat(forwarded)
          .map(webhook -> webhook.json().required("type").asString())
          .containsExactlyInAnyOrder("customer.created", "payment.vaulted", "customer.updated");
      assertThat(forwarded)
          .map(Receiver.Received::body)
          .containsExactlyInAnyOrderElementsOf(
              endpoint.awaitRequests(3).stream().map(Receiver.Received::body).toList());

      // Another run signs with the same secret.
      local.answer(200);
      Ran resent =
          run(shop, "resend", text(forwarded.get(0).json(), "id"), "--forward-to", local.url());
      assertThat(resent.exitCode()).as(resent.output()).isZero();
      assertThat(local.awaitRequests(4).get(3).body()).isEqualTo(forwarded.get(0).body());
      Webhook verifier =
          new Webhook(listen.output().replaceFirst("(?s).*secret is (\\S+).*", "$1"));
      for (Receiver.Received webhook : local.requests()) {
        verifier.verify(webhook.body(), webhook.headers().map());
      }
    } finally {
      relay.stop(0);
    }
  }

  @Test
  void triggerCausesEveryTypeOrSaysWhyNot() {
    shop.api().patch("/v1/account", Map.of("one_trial_per_card", true));
    Map<String, String> notCaused = new TreeMap<>();
    for (JsonNode entry : shop.api().get("/v1/event-types").required("data")) {
      String type = text(entry, "type");
      Ran ran = run(shop, "trigger", type);
      if (ran.exitCode() == 0) {
        assertThat(text(shop.api().get("/v1/events/" + ran.output().split(" ", 2)[0]), "type"))
            .isEqualTo(type);
      } else {
        notCaused.put(type, ran.output());
      }
    }

    assertThat(notCaused)
        .containsOnlyKeys(
            "payment.expired",
            "dispute.created",
            "dispute.updated",
            "refund.failed",
            "webhook_endpoint.failing",
            "webhook_endpoint.disabled",
            "webhook_endpoint.test")
        .allSatisfy(
            (type, output) ->
                assertThat(output)
                    .startsWith(type + " cannot be triggered: ")
                    .doesNotContain("this version"));
    shop.assertSound();
  }

  @Test
  void triggerLeavesAFrozenClockAloneAndUsesTheDataDirectory() throws IOException {
    Sandbox frozen = Sandbox.frozenAt(deployed(), "2027-01-01");
    Credentials credentials =
        new Credentials(
            deployed().baseUrl(), "", "", frozen.id(), frozen.key(), "", "", null, null);
    Files.writeString(directory.resolve(Credentials.FILE_NAME), credentials.toJson());

    assertThat(
            run("trigger", "subscription.charge_succeeded", "--data", directory.toString())
                .output())
        .contains("subscription.renewed");
    assertThat(run(frozen, "trigger", "invoice.overdue").output()).contains("clock is frozen");
    assertThat(run(frozen, "trigger", "invoice.upcoming").output()).contains("clock is frozen");
    assertThat(run(frozen, "trigger", "invoice.payd").output())
        .contains("not one of Dunlin's event types");
    assertThat(text(frozen.api().get("/v1/test-clock"), "now")).isEqualTo("2027-01-01");
  }

  @Test
  void triggerRefusesALiveKey() {
    Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));

    Ran ran = run(live, "trigger", "customer.created");

    assertThat(ran.exitCode()).isEqualTo(1);
    assertThat(ran.output()).contains("only a sandbox's key");
    assertThat(live.api().list("/v1/customers")).isEmpty();
  }

  @Test
  void resendDeliversAnEventAgain() throws IOException {
    shop.api().create("/v1/products", Map.of("name", "Unheard"));
    assertThat(run(shop, "resend", text(shop.events("product.created").get(0), "id")).output())
        .startsWith("No enabled endpoint");
    assertThat(run(shop, "resend", "evt_none").exitCode()).isEqualTo(1);
    try (Receiver receiver = Receiver.answering(204)) {
      String endpoint = receiver.register(shop, Map.of());
      shop.api().create("/v1/customers", Map.of());
      String event = text(receiver.awaitRequests(1).get(0).json(), "id");
      patiently()
          .until(
              () ->
                  table(shop.api().list("/v1/events/" + event + "/deliveries"), "attempt_count")
                      .contains("1"));

      assertThat(run(shop, "resend", event).output()).contains(endpoint);
      assertThat(text(receiver.awaitRequests(2).get(1).json(), "id")).isEqualTo(event);
    }
  }

  /** Stands between listen and the shared server, so that Dunlin can go away for listen alone. */
  private HttpServer relay(int port) throws IOException {
    HttpServer relay =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    relay.createContext(
        "/",
        exchange -> {
          try (exchange) {
            ApiResponse answer =
                deployed()
                    .anonymous()
                    .withHeader(
                        "Authorization", exchange.getRequestHeaders().getFirst("Authorization"))
                    .send("GET", exchange.getRequestURI().toString(), null);
            exchange.sendResponseHeaders(answer.status(), 0);
            exchange.getResponseBody().write(answer.body().getBytes(StandardCharsets.UTF_8));
          }
        });
    relay.start();
    return relay;
  }

  private static Ran run(Sandbox account, String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--url", deployed().baseUrl().toString(), "--api-key", account.key()));
    return run(all.toArray(String[]::new));
  }

  private static Ran run(String... arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    int exitCode = Main.commandLine().setOut(writer).setErr(writer).execute(arguments);
    return new Ran(exitCode, output.toString());
  }
}
