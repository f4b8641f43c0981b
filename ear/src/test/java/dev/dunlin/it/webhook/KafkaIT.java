package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.webhook.KafkaBroker.Listener;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Endpoints that are topics of a real broker. */
@Tag("kafka")
@Order(1)
class KafkaIT extends DestinationFixture {
  /** At an address that the server may not reach. It must never be called. */
  private static ServerSocketChannel forbidden;

  private static KafkaBroker broker;

  private final String topic = "events-" + UUID.randomUUID();

  @BeforeAll
  static void startBroker() throws IOException {
    forbidden = ServerSocketChannel.open().bind(new InetSocketAddress("127.0.0.2", 0));
    forbidden.configureBlocking(false);
    broker = new KafkaBroker(forbiddenAddress());
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
    forbidden.close();
  }

  @Test
  void eventsAreFilteredSignedKeyedByAggregateAndInOrder() throws Exception {
    broker.createTopic(topic, Map.of());
    String endpoint = destination(Map.of("kafka", at(Listener.OPEN), "events", List.of("order.*")));
    causeAnEvent();
    List<Map<String, ?>> orders =
        IntStream.range(0, 60).<Map<String, ?>>mapToObj(n -> order("order-" + n % 6, n)).toList();
    api.post("/v1/events/batch", Map.of("events", orders));

    JsonNode delivery = awaitDeliveries(endpoint, "delivered", 60).get(0);
    List<ConsumerRecord<String, String>> records = broker.read(topic, 60);
    assertThat(records).hasSize(60);
    for (int key = 0; key < 6; key++) {
      String aggregate = "order-" + key;
      List<ConsumerRecord<String, String>> own =
          records.stream().filter(one -> one.key().equals(aggregate)).toList();
      assertThat(own).extracting(ConsumerRecord::partition).containsOnly(own.get(0).partition());
      assertThat(own)
          .extracting(one -> json(one).requiredAt("/data/object/n").asInt())
          .isEqualTo(IntStream.iterate(key, n -> n < 60, n -> n + 6).boxed().toList());
    }
    ConsumerRecord<String, String> record =
        records.stream()
            .filter(one -> text(json(one), "id").equals(text(delivery, "event_id")))
            .findFirst()
            .orElseThrow();
    Map<String, List<String>> headers = new HashMap<>();
    record
        .headers()
        .forEach(header -> headers.put(header.key(), List.of(new String(header.value(), UTF_8))));
    new Webhook(text(api.get(endpoint + "/secret"), "secret")).verify(record.value(), headers);
    String receipt = "partition " + record.partition() + ", offset " + record.offset();
    assertThat(text(attempts(delivery).get(0), "response_body")).isEqualTo(receipt);
    assertThat(
            ConsoleClient.admin(deployed())
                .in(shop)
                .get("deliveries/" + text(delivery, "id"))
                .text())
        .contains("Accepted: " + receipt, "kafka://" + broker.address(Listener.OPEN) + "/" + topic)
        .doesNotContain("POST", "HTTP null");
  }

  @Test
  void aMissingTopicIsRetriedAndWhatWasMissedIsReplayedAndResent() {
    String endpoint =
        destination(
            Map.of(
                "kafka",
                at(Listener.OPEN),
                "timeout_seconds",
                2,
                "retry_schedule_seconds",
                Collections.nCopies(30, 0)));
    String first = publish("order-1", 1);
    patiently()
        .until(() -> table(attempts(deliveryAfter(1, endpoint)), "cause").contains("not_found"));
    broker.createTopic(topic, Map.of());
    awaitDeliveries(endpoint, "delivered", 1);

    api.patch(endpoint, Map.of("status", "disabled", "timeout_seconds", 30));
    String missed = publish("order-1", 2);
    api.patch(endpoint, Map.of("status", "enabled"));
    assertThat(
            text(
                api.post(endpoint + "/replay", Map.of("since", "2020-01-01T00:00:00Z")),
                "queued_count"))
        .isEqualTo("1");
    awaitDeliveries(endpoint, "delivered", 2);
    api.post("/v1/events/" + first + "/resend", Map.of());

    // An attempt that timed out may have been written as well.
    patiently()
        .untilAsserted(
            () ->
                assertThat(broker.read(topic, 3))
                    .extracting(one -> text(json(one), "id"))
                    .endsWith(first, missed, first));
  }

  @ParameterizedTest
  @CsvSource({
    "TLS,",
    "SASL, plain",
    "SASLTLS, plain",
    "SASLTLS, scram_sha_256",
    "SASLTLS, scram_sha_512"
  })
  void eachWayToConnectWorksAndShowsNoPassword(Listener listener, @Nullable String mechanism)
      throws IOException {
    broker.createTopic(topic, Map.of());
    String endpoint =
        destination(
            Map.of("kafka", mechanism == null ? at(listener) : signingIn(listener, mechanism)));

    JsonNode result = test(endpoint);
    assertThat(text(result, "success")).as(result.toString()).isEqualTo("true");
    assertThat(text(json(broker.read(topic, 1).get(0)), "id")).isEqualTo(text(result, "event_id"));
    assertThat(everythingShownOf(endpoint) + broker.read(topic, 1))
        .contains(topic)
        .doesNotContain("{not} secret", KafkaBroker.SCRAM_PASSWORD);
  }

  @Test
  void aWrongPasswordIsNamedAndMendedButNeverSentElsewhere() {
    broker.createTopic(topic, Map.of());
    String endpoint =
        destination(
            Map.of(
                "kafka",
                with(signingIn(Listener.SASLTLS, "scram_sha_256"), "password", "mistaken")));
    assertThat(text(test(endpoint), "cause")).isEqualTo("authentication");

    api.patch(endpoint, Map.of("kafka", Map.of("password", KafkaBroker.SCRAM_PASSWORD)));
    api.patch(endpoint, Map.of("description", "Keeps the password"));
    assertThat(text(test(endpoint), "success")).isEqualTo("true");
    for (Map<String, ?> change :
        List.<Map<String, ?>>of(
            Map.of("bootstrap_servers", List.of(broker.address(Listener.SASL))),
            Map.of("tls", false),
            Map.of("sasl_mechanism", "plain"))) {
      assertRefused(api.send("PATCH", endpoint, Map.of("kafka", change)), 400, "kafka.password");
    }
  }

  @Test
  void aUserWhoMayNotWriteIsTold() {
    broker.createTopic(topic, Map.of());
    broker
        .admin()
        .createAcls(
            List.of(
                new AclBinding(
                    new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
                    new AccessControlEntry(
                        "User:other", "*", AclOperation.WRITE, AclPermissionType.ALLOW))));
    String endpoint = destination(Map.of("kafka", signingIn(Listener.SASL, "plain")));

    patiently().until(() -> text(test(endpoint), "cause"), "permission"::equals);
  }

  @Test
  void aListenerThatDoesNotMatchIsNamed() throws IOException {
    assertThat(causeOf(at(Listener.UNTRUSTED))).isEqualTo("tls");
    String byName = broker.address(Listener.TLS).replace("127.0.0.1", "localhost");
    assertThat(causeOf(with(at(Listener.TLS), "bootstrap_servers", List.of(byName))))
        .isEqualTo("tls");
    assertThat(causeOf(with(at(Listener.TLS), "tls", false))).isEqualTo("connection_lost");
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress("127.0.0.1", 0));
      assertThat(
              causeOf(
                  with(
                      at(Listener.OPEN),
                      "bootstrap_servers",
                      List.of("127.0.0.1:" + notListening.getLocalPort()))))
          .isEqualTo("connect");
    }
  }

  @Test
  void anAdvertisedBrokerIsUnderTheEgressRules() throws IOException {
    broker.createTopic(topic, Map.of());
    String endpoint = destination(Map.of("kafka", at(Listener.MISLEADING), "timeout_seconds", 2));

    JsonNode result =
        patiently()
            .until(
                () -> test(endpoint), tried -> text(tried, "cause").equals("address_not_allowed"));
    assertThat(text(result, "error")).contains("127.0.0.2", "dunlin.egress.allow");
    assertThat(forbidden.accept()).isNull();
  }

  @Test
  void anEventThatIsTooLargeIsNotRetriedAndHoldsUpNoOther() {
    broker.createTopic(topic, Map.of("max.message.bytes", "20000"));
    String endpoint = destination(Map.of("kafka", at(Listener.OPEN)));
    api.create(
        "/v1/events",
        with(
            order("order-1", 0),
            "data",
            Map.of("text", Collections.nCopies(100, "x".repeat(400)))));
    publish("order-1", 1);

    awaitDeliveries(endpoint, "delivered", 1);
    JsonNode failed = awaitDeliveries(endpoint, "failed", 1).get(0);
    assertThat(failed.required("next_retry_at").isNull()).isTrue();
    assertThat(table(attempts(failed), "cause")).containsExactly("too_large");
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    Map<String, Object> good = at(Listener.OPEN);
    for (String server :
        List.of(
            "127.0.0.1",
            "127.0.0.1:0",
            "user@127.0.0.1:1",
            "127.0.0.1:1,127.0.0.2:1",
            forbiddenAddress())) {
      assertRefusedAt(
          "kafka.bootstrap_servers[1]",
          Map.of(
              "kafka",
              with(good, "bootstrap_servers", List.of(broker.address(Listener.OPEN), server))));
    }
    assertRefusedAt("kafka.topic", Map.of("kafka", with(good, "topic", "two words")));
    assertRefusedAt(
        "kafka.password",
        Map.of("kafka", with(signingIn(Listener.SASL, "plain"), "password", null)));
    assertRefusedAt("kafka.sasl_mechanism", Map.of("kafka", with(good, "password", "unused")));
    assertRefusedAt("kafka.acks", Map.of("kafka", with(good, "acks", "0")));
    assertRefusedAt("kafka", Map.of("type", "kafka"));
    assertRefusedAt("url", Map.of("kafka", good, "url", receiver.url()));
    assertRefusedAt("headers", Map.of("kafka", good, "headers", Map.of("X-Token", "t")));
    assertRefused(
        api.send("PATCH", destination(Map.of("kafka", good)), Map.of("type", "http")), 400, "type");
    assertRefused(api.send("PATCH", endpoint(Map.of()), Map.of("kafka", good)), 400, "kafka");
    Sandbox live = Sandbox.create(deployed(), Map.of("name", "Live", "livemode", true));
    assertRefused(live.api().send("POST", ENDPOINTS, Map.of("kafka", good)), 400, "kafka.tls");
  }

  @Test
  void theConsoleAddsEditsAndTestsATopic() {
    broker.createTopic(topic, Map.of());
    ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);
    ConsoleAnswer page =
        admin
            .submit(
                admin.get("webhooks").link("Add Kafka topic"),
                Map.of(
                    "kafka.bootstrap_servers",
                    broker.address(Listener.SASLTLS),
                    "kafka.topic",
                    topic,
                    "kafka.sasl_mechanism",
                    "scram_sha_512",
                    "kafka.username",
                    KafkaBroker.USER,
                    "kafka.password",
                    KafkaBroker.SCRAM_PASSWORD))
            .expect(200);
    assertThat(page.text()).contains(topic, "SCRAM-SHA-512");

    admin.submit(page.link("Edit"), Map.of("description", "Ledger")).expect(200);
    assertThat(admin.submit(page.link("Send test"), Map.of()).flash())
        .contains("accepted", "offset 0");
    admin
        .submit(
            page.link("Edit"),
            Map.of(
                "kafka.bootstrap_servers",
                broker.address(Listener.TLS),
                "kafka.sasl_mechanism",
                ""))
        .expect(200);
    assertThat(admin.submit(page.link("Send test"), Map.of()).flash()).contains("accepted");
  }

  private String causeOf(Map<String, ?> kafka) {
    return text(test(destination(Map.of("kafka", kafka))), "cause");
  }

  private void assertRefusedAt(String param, Map<String, ?> body) {
    assertRefused(api.send("POST", ENDPOINTS, body), 400, param);
  }

  private Map<String, Object> at(Listener listener) {
    return Map.of(
        "bootstrap_servers",
        List.of(broker.address(listener)),
        "topic",
        topic,
        "tls",
        listener.protocol.endsWith("SSL"));
  }

  private Map<String, Object> signingIn(Listener listener, String mechanism) {
    Map<String, Object> kafka = with(at(listener), "sasl_mechanism", mechanism);
    kafka.put("username", KafkaBroker.USER);
    kafka.put(
        "password",
        mechanism.equals("plain") ? KafkaBroker.PLAIN_PASSWORD : KafkaBroker.SCRAM_PASSWORD);
    return kafka;
  }

  private static String forbiddenAddress() {
    return "127.0.0.2:" + forbidden.socket().getLocalPort();
  }

  private static JsonNode json(ConsumerRecord<String, String> record) {
    return JsonMapper.shared().readTree(record.value());
  }
}
