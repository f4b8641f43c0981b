package dev.dunlin.it.inbound;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SourcesIT extends DunlinIT {
  private static final String SOURCES = "/v1/webhook-sources";
  private static final String NOTE = "Café 🐦 \u2028";
  private static final String ODD =
      "{ \"id\" :\"e1\",\t\"type\":\"payout.completed\",\r\n\"note\":\"" + NOTE + "\" }\n";

  /** Its clock is far from the real one, which signatures and processing follow. */
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2031-01-01");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "standard",
        "stripe",
        "paymentkit",
        "airwallex",
        "snippe",
        "exodus",
        "recur",
        "throttle",
        "custom"
      })
  void verifiesTheRawBytesAndRepublishesThem(String format) {
    Provider provider =
        source(format, format.equals("custom") ? Map.of("custom", Provider.CUSTOM) : Map.of());
    byte[] raw = ODD.getBytes(UTF_8);
    byte[] reEncoded = JsonMapper.shared().writeValueAsBytes(JsonMapper.shared().readTree(raw));

    assertThat(refusal(provider.send(reEncoded, provider.sign(raw, Instant.now()))))
        .isEqualTo("401 signature_invalid");
    assertThat(refusal(provider.withSecret(Secrets.webhookSecret()).post(ODD)))
        .isEqualTo("401 signature_invalid");
    assertThat(refusal(provider.send(raw, Map.of()))).isEqualTo("401 signature_missing");
    assertThat(shop.api().list("/v1/inbound-events")).isEmpty();
    assertThat(provider.post(ODD).status()).isEqualTo(200);

    JsonNode stored = processed(1).get(0);
    assertThat(bodyOf(stored)).isEqualTo(raw);
    assertThat(
            table(shop.events("inbound.acme.payout.completed"), "id", "data.note", "aggregate_id"))
        .containsExactly(text(stored, "event_id") + " " + NOTE + " " + provider.id());
  }

  @Test
  void anEndpointGetsTheEventUnderANameThatCannotPassAsDunlins() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      receiver.register(shop, Map.of("events", List.of("inbound.acme.*")));
      source("recur", Map.of()).post(ODD.replace("payout.completed", "invoice.paid"));

      assertThat(text(receiver.awaitRequests(1).get(0).json(), "type", "data.object.note"))
          .isEqualTo("inbound.acme.invoice.paid " + NOTE);
      assertThat(shop.events("invoice.paid")).isEmpty();
    }
  }

  @Test
  void twentyCopiesAtOnceAllSucceedAndCountOnce() {
    Provider provider = source("stripe", Map.of());
    for (String body : List.of("{\"id\":\"e1\",\"type\":\"a\"}", "{\"type\":\"a\"}")) {
      List<CompletableFuture<ApiResponse>> copies =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> provider.post(body), task -> new Thread(task).start()))
              .limit(20)
              .toList();
      assertThat(copies)
          .map(CompletableFuture::join)
          .allMatch(answer -> answer.status() == 200)
          .filteredOn(answer -> !answer.json().required("duplicate").asBoolean())
          .hasSize(1);
    }
    provider.post("{\"id\":\"e1\",\"type\":\"a\",\"retry\":true}");
    provider.post("{\"type\":\"a\",\"other\":true}");
    source("stripe", Map.of()).post("{\"id\":\"e1\",\"type\":\"a\"}");

    assertThat(table(processed(4), "external_id")).containsExactly("e1", "null", "null", "e1");
    assertThat(shop.events("inbound.acme.a")).hasSize(4);
  }

  @Test
  void aVerifiedBodyIsAcceptedWhateverItHolds() {
    Provider provider = source("exodus", Map.of());
    List<byte[]> bodies =
        Stream.concat(
                Stream.of(new byte[] {0, (byte) 0xff, (byte) 0x8b}),
                Stream.of(
                        "",
                        "a=1&b=%zz",
                        "[1]",
                        "null",
                        "{\"id\":\"a\\u0000\",\"type\":\"x\\u0000\\r\\n y..\",\"n\":\"\\u0000\"}",
                        "{\"half\":\"\\ud800\"}",
                        "{\"a\":".repeat(499) + "1" + "}".repeat(499),
                        "[".repeat(5000))
                    .map(body -> body.getBytes(UTF_8)))
            .toList();
    List<String> types =
        List.of(
            "application/x-www-form-urlencoded",
            "multipart/form-data",
            "nonsense",
            "text/plain; charset=none");
    for (int i = 0; i < bodies.size(); i++) {
      ApiResponse answer =
          provider.post(
              bodies.get(i), Map.of("Content-Type", types.get((i + 2) % 4), "Accept", "text/html"));
      assertThat(answer.status()).as("%d: %s", i, answer.body()).isEqualTo(200);
    }

    List<JsonNode> stored = processed(bodies.size());
    for (int i = 0; i < bodies.size(); i++) {
      JsonNode event = shop.api().get("/v1/events/" + text(stored.get(i), "event_id"));
      assertThat(bodyOf(stored.get(i))).isEqualTo(bodies.get(i));
      assertThat(Base64.getDecoder().decode(text(event, "data.body_base64")))
          .isEqualTo(bodies.get(i));
      assertThat(text(event, "type", "data.content_type"))
          .isEqualTo("inbound.acme." + (i == 5 ? "x____y " : "unknown ") + types.get((i + 2) % 4));
    }
    shop.assertSound();
  }

  @Test
  void aBodyMayHaveOneMegabyte() {
    Provider provider = source("recur", Map.of());
    IntStream.range(0, 3)
        .forEach(
            n ->
                assertThat(provider.post(Integer.toString(n).repeat(1 << 20)).status())
                    .isEqualTo(200));

    assertThat(provider.post("x".repeat((1 << 20) + 1)).status()).isEqualTo(413);
    assertThat(table(processed(3), "body_bytes")).containsOnly("1048576");
  }

  @Test
  void aSignedTimeMustBeWithinTheTolerance() {
    Provider provider = source("snippe", Map.of());
    byte[] body = ODD.getBytes(UTF_8);
    for (int seconds : new int[] {-400, 400}) {
      assertThat(
              refusal(provider.send(body, provider.sign(body, Instant.now().plusSeconds(seconds)))))
          .isEqualTo("401 timestamp_outside_tolerance");
    }
    change(provider, Map.of("tolerance_seconds", 600));
    assertThat(provider.send(body, provider.sign(body, Instant.now().minusSeconds(400))).status())
        .isEqualTo(200);
  }

  @Test
  void everyLiveSecretVerifiesAndNoneIsShownOrStoredInTheClear() {
    Provider old = source("stripe", Map.of());
    Provider rolled = old.withSecret("the provider's next secret");
    JsonNode view =
        change(old, Map.of("secret", rolled.secret(), "additional_secrets", List.of(old.secret())));

    assertThat(List.of(old.post("1").status(), rolled.post("2").status())).containsOnly(200);
    assertThat(text(view, "secret_count")).isEqualTo("2");
    assertThat(
            view
                + " "
                + Database.of(deployed())
                    .run("select source::text from webhook_source source where id = ?", old.id()))
        .doesNotContain(old.secret(), rolled.secret());
    change(old, Map.of("additional_secrets", List.of()));
    assertThat(List.of(old.post("3").status(), rolled.post("4").status()))
        .containsExactly(401, 200);
  }

  @Test
  void anAddressListIsCheckedAgainstThePeerAndNotAHeader() {
    Provider provider = source("recur", Map.of("allowed_ips", List.of("203.0.113.0/24")));
    assertThat(
            refusal(provider.post(ODD.getBytes(UTF_8), Map.of("X-Forwarded-For", "203.0.113.5"))))
        .isEqualTo("403 address_not_allowed");

    change(provider, Map.of("allowed_ips", List.of("203.0.113.0/24", "127.0.0.1")));
    assertThat(provider.post(ODD).status()).isEqualTo(200);
  }

  @Test
  void badSettingsAreRefusedByName() {
    Map<String, Map<String, ?>> faults =
        Map.of(
            "name", Map.of("name", "a.b"),
            "format", Map.of("format", "other"),
            "secret", Map.of("secret", "not base64"),
            "additional_secrets[0]", Map.of("additional_secrets", List.of("")),
            "allowed_ips[1]", Map.of("allowed_ips", List.of("::1", "example.com")),
            "tolerance_seconds", Map.of("tolerance_seconds", 0),
            "custom", Map.of("format", "custom"),
            "custom.signed_text",
                Map.of("format", "custom", "custom", Map.of("signature_header", "X-Sig")));
    faults.forEach(
        (param, fields) -> {
          Map<String, Object> body = new HashMap<>(Map.of("name", "acme"));
          body.putAll(fields);
          assertRefused(shop.api().send("POST", SOURCES, body), 400, param);
        });
    assertThat(shop.api().list(SOURCES)).isEmpty();
  }

  @Test
  void aSourceAndItsEventsAreItsAccountsAloneAndEndWithIt() {
    JsonNode created = shop.api().post(SOURCES, Map.of("name", "acme"));
    Provider provider =
        new Provider(
            text(created, "id"),
            URI.create(text(created, "url")),
            "standard",
            text(created, "secret"));
    provider.post(ODD);
    String event = "/v1/inbound-events/" + text(processed(1).get(0), "id");
    String source = SOURCES + "/" + provider.id();
    String filtered = "/v1/inbound-events?type=payout.completed&source_id=" + provider.id();
    Sandbox stranger = Sandbox.onWallClock(deployed());

    assertThat(shop.api().get(source).has("secret")).isFalse();
    assertThat(shop.api().list(filtered)).hasSize(1);
    assertThat(shop.api().send("POST", event + "/retry", null).status()).isEqualTo(409);
    assertThat(stranger.api().list(filtered)).isEmpty();
    assertThat(List.of(event, source))
        .map(path -> stranger.api().send("GET", path, null).status())
        .containsOnly(404);
    shop.api().delete(source);
    assertThat(provider.post("{}").status()).isEqualTo(404);
    String sandbox = text(shop.api().list("/v1/processors").get(0), "id");
    assertThat(List.of(sandbox, "nobody"))
        .map(id -> deployed().anonymous().send("POST", "/inbound/" + id, "{}").status())
        .containsOnly(404);
  }

  private Provider source(String format, Map<String, ?> moreSettings) {
    String secret = Secrets.webhookSecret();
    Map<String, Object> settings = new HashMap<>(moreSettings);
    settings.putAll(Map.of("name", "acme", "format", format, "secret", secret));
    JsonNode source = shop.api().post(SOURCES, settings);
    return new Provider(text(source, "id"), URI.create(text(source, "url")), format, secret);
  }

  private JsonNode change(Provider provider, Map<String, ?> settings) {
    return shop.api().patch(SOURCES + "/" + provider.id(), settings);
  }

  private List<JsonNode> processed(int count) {
    patiently().until(() -> shop.api().list("/v1/inbound-events?status=pending").isEmpty());
    List<JsonNode> all = shop.oldestFirst("/v1/inbound-events?status=processed");
    assertThat(all).hasSize(count);
    return all;
  }

  private byte[] bodyOf(JsonNode listed) {
    return Base64.getDecoder()
        .decode(text(shop.api().get("/v1/inbound-events/" + text(listed, "id")), "body_base64"));
  }

  private static String refusal(ApiResponse answer) {
    return answer.status() + " " + answer.json().at("/error/code").asString("");
  }
}
