package dev.dunlin.it.webhook;

import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.harness.TestAuthority;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A real broker in a process of its own, with a listener on loopback for each way to reach one. */
final class KafkaBroker implements AutoCloseable {
  /** The names are Kafka's listener names. */
  enum Listener {
    OPEN("PLAINTEXT"),
    TLS("SSL"),
    UNTRUSTED("SSL"),
    SASL("SASL_PLAINTEXT"),
    SASLTLS("SASL_SSL"),
    /** Advertises another address than its own. */
    MISLEADING("PLAINTEXT"),
    CONTROLLER("PLAINTEXT");

    final String protocol;

    Listener(String protocol) {
      this.protocol = protocol;
    }
  }

  static final String USER = "billing";

  /** For PLAIN. It would end a quoted value in JAAS text. */
  static final String PLAIN_PASSWORD = "pl\"ain; ${not} secret";

  static final String SCRAM_PASSWORD = "scram-secret-of-the-test";

  private final Map<Listener, Integer> ports = new EnumMap<>(Listener.class);
  private final Path directory;
  private final Process process;
  private final Admin admin;

  KafkaBroker(String misleadingAddress) throws IOException {
    // The other server's tests run beside these.
    directory =
        Files.createTempDirectory(Checkout.fromSystemProperties().ear().getParent(), "kafka-");
    for (Listener listener : Listener.values()) {
      ports.put(listener, patiently().until(Ports::anyFree, port -> !ports.containsValue(port)));
    }
    Path file = directory.resolve("server.properties");
    try (Writer out = Files.newBufferedWriter(file)) {
      settings(misleadingAddress).store(out, null);
    }
    String user = "=[name=" + USER + ",password=" + SCRAM_PASSWORD + "]";
    Process format =
        java(
            "kafka.tools.StorageTool",
            "format",
            "--config",
            file.toString(),
            "--cluster-id",
            "ZHVubGluLXRlc3QtYnJvaw",
            "--add-scram",
            "SCRAM-SHA-256" + user,
            "--add-scram",
            "SCRAM-SHA-512" + user);
    assertThat(format.onExit().join().exitValue()).as(this::log).isZero();
    process = java("kafka.Kafka", file.toString());
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    patiently()
        .atMost(Duration.ofMinutes(3))
        .until(() -> !process.isAlive() || log().contains("Kafka Server started"));
    assertThat(process.isAlive()).as(this::log).isTrue();
    admin = Admin.create(Map.of("bootstrap.servers", address(Listener.OPEN)));
  }

  String address(Listener listener) {
    return Ports.LOOPBACK + ":" + ports.get(listener);
  }

  Admin admin() {
    return admin;
  }

  void createTopic(String name, Map<String, String> settings) {
    admin
        .createTopics(List.of(new NewTopic(name, 3, (short) 1).configs(settings)))
        .all()
        .toCompletionStage()
        .toCompletableFuture()
        .join();
  }

  /** The topic's records from its start, once there are that many. */
  List<ConsumerRecord<String, String>> read(String topic, int count) {
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                address(Listener.OPEN),
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                50),
            new StringDeserializer(),
            new StringDeserializer())) {
      consumer.assign(IntStream.range(0, 3).mapToObj(n -> new TopicPartition(topic, n)).toList());
      List<ConsumerRecord<String, String>> records = new ArrayList<>();
      patiently()
          .until(
              () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return records.size() >= count;
              });
      return records;
    }
  }

  @Override
  public void close() throws IOException {
    admin.close(Duration.ZERO);
    process.destroyForcibly().onExit().join();
    Directories.delete(directory);
  }

  private Properties settings(String misleadingAddress) throws IOException {
    Properties settings = new Properties();
    settings.load(
        new StringReader(
            """
        process.roles=broker,controller
        node.id=1
        controller.listener.names=CONTROLLER
        inter.broker.listener.name=OPEN
        auto.create.topics.enable=false
        num.network.threads=1
        num.io.threads=2
        background.threads=2
        log.cleaner.dedupe.buffer.size=2000000
        log.index.size.max.bytes=65536
        authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
        allow.everyone.if.no.acl.found=true
        super.users=User:ANONYMOUS
        sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512
        ssl.keystore.type=PKCS12
        """));
    settings.put("log.dirs", directory.resolve("data").toString());
    settings.put("controller.quorum.voters", "1@" + address(Listener.CONTROLLER));
    settings.put("listeners", each(one -> one + "://" + address(one)));
    settings.put(
        "advertised.listeners",
        each(one -> one + "://" + (one == Listener.MISLEADING ? misleadingAddress : address(one))));
    settings.put("listener.security.protocol.map", each(one -> one + ":" + one.protocol));
    settings.put(
        "ssl.keystore.location",
        TestAuthority.keyStore(directory.resolve("trusted.p12"), true).toString());
    settings.put(
        "listener.name.untrusted.ssl.keystore.location",
        TestAuthority.keyStore(directory.resolve("stranger.p12"), false).toString());
    settings.put("ssl.keystore.password", TestAuthority.PASSWORD);
    String scram = "org.apache.kafka.common.security.scram.ScramLoginModule required;";
    for (String listener : List.of("listener.name.sasl.", "listener.name.sasltls.")) {
      settings.put(
          listener + "plain.sasl.jaas.config",
          "org.apache.kafka.common.security.plain.PlainLoginModule required user_%s='%s';"
              .formatted(USER, PLAIN_PASSWORD));
      settings.put(listener + "scram-sha-256.sasl.jaas.config", scram);
      settings.put(listener + "scram-sha-512.sasl.jaas.config", scram);
    }
    return settings;
  }

  private static String each(Function<Listener, String> entry) {
    return Arrays.stream(Listener.values()).map(entry).collect(Collectors.joining(","));
  }

  private Process java(String... mainAndArguments) throws IOException {
    Path classPath =
        Checkout.fromSystemProperties().root().resolve("ear/kafka-broker/target/class-path.txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                Files.readString(classPath).strip()));
    command.addAll(List.of(mainAndArguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(directory.resolve("broker.log").toFile())
        .start();
  }

  private String log() {
    try {
      return new String(Files.readAllBytes(directory.resolve("broker.log")), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
