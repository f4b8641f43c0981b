package dev.dunlin.webhook.destination.kafka;

import dev.dunlin.platform.http.DirectEgress;
import dev.dunlin.webhook.destination.KafkaSettings;
import java.lang.reflect.Constructor;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.BootstrapConfiguration;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.HostResolver;
import org.apache.kafka.clients.KafkaClient;
import org.apache.kafka.clients.MetadataRecoveryStrategy;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.internals.ProducerInterceptors;
import org.apache.kafka.clients.producer.internals.ProducerMetadata;
import org.apache.kafka.common.internals.ClusterResourceListeners;
import org.apache.kafka.common.network.ChannelBuilder;
import org.apache.kafka.common.network.Selectable;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/**
 * Kafka's producer, on a network client whose resolver is the egress check. Every connection passes
 * it, also those to brokers that the cluster advertises. No setting of the producer offers that, so
 * it is put together from Kafka's internal parts.
 */
record GuardedProducer(
    Producer<byte[], byte[]> producer, ProducerMetadata metadata, WatchedSelector sockets) {
  /**
   * Kafka logs all its settings for each producer, and each failed connection. Attempts tell of
   * those.
   */
  private static final Logger KAFKAS_LOG = Logger.getLogger("org.apache.kafka");

  private static final AtomicInteger OPENED = new AtomicInteger();
  private static final int BACKOFF_MILLIS = 50;
  private static final int LONGEST_BACKOFF_MILLIS = 1000;
  private static final int LONGEST_BLOCK_MILLIS = 250;
  private static final int REQUESTS_IN_FLIGHT = 5;
  private static final int LARGEST_RECORD_BYTES = 8 << 20;
  private static final Duration METADATA_AGE = Duration.ofMinutes(5);

  /** Longer than an idle producer is kept. */
  private static final Duration TOPIC_KEPT = Duration.ofHours(1);

  static {
    if (KAFKAS_LOG.getLevel() == null) {
      KAFKAS_LOG.setLevel(Level.SEVERE);
    }
  }

  static GuardedProducer open(
      String endpointId,
      KafkaSettings settings,
      Duration timeout,
      DirectEgress egress,
      ConnectionFailures failures) {
    String clientId = "dunlin-" + endpointId + "-" + OPENED.incrementAndGet();
    LogContext log = new LogContext("[" + clientId + "] ");
    ProducerConfig config = config(clientId, settings, timeout, egress);
    ProducerMetadata metadata =
        new ProducerMetadata(
            BACKOFF_MILLIS,
            LONGEST_BACKOFF_MILLIS,
            METADATA_AGE.toMillis(),
            TOPIC_KEPT.toMillis(),
            log,
            new ClusterResourceListeners());
    metadata.bootstrap(settings.addresses());
    ApiVersions versions = new ApiVersions();
    WatchedSelector sockets =
        new WatchedSelector(channels(settings, config, egress, log), failures, log);
    NetworkClient network =
        new NetworkClient(
            null,
            metadata,
            sockets,
            clientId,
            REQUESTS_IN_FLIGHT,
            BACKOFF_MILLIS,
            LONGEST_BACKOFF_MILLIS,
            Selectable.USE_DEFAULT_BUFFER_SIZE,
            Selectable.USE_DEFAULT_BUFFER_SIZE,
            (int) timeout.toMillis(),
            timeout.toMillis() / 3,
            timeout.toMillis(),
            Time.SYSTEM,
            true,
            versions,
            null,
            log,
            resolver(egress, failures),
            null,
            Long.MAX_VALUE,
            MetadataRecoveryStrategy.NONE,
            BootstrapConfiguration.DISABLED,
            false);
    try {
      return new GuardedProducer(producer(config, metadata, network, versions), metadata, sockets);
    } catch (ReflectiveOperationException failure) {
      network.close();
      throw new IllegalStateException("Kafka's producer could not be made", failure);
    }
  }

  void close() {
    sockets.abandon();
    producer.close(Duration.ZERO);
  }

  private static ProducerConfig config(
      String clientId, KafkaSettings settings, Duration timeout, DirectEgress egress) {
    Map<String, Object> values = new HashMap<>();
    values.put("client.id", clientId);
    values.put("bootstrap.servers", settings.bootstrapServers());
    values.put("security.protocol", settings.usesTls() ? "SSL" : "PLAINTEXT");
    values.put("ssl.engine.factory.class", EgressTls.class);
    values.put(EgressTls.CONTEXT, egress.tls());
    values.put("acks", "all");
    values.put("enable.idempotence", true);
    values.put("max.in.flight.requests.per.connection", REQUESTS_IN_FLIGHT);
    values.put("linger.ms", 0);
    values.put("max.block.ms", LONGEST_BLOCK_MILLIS);
    values.put("request.timeout.ms", (int) timeout.toMillis());
    values.put("delivery.timeout.ms", (int) timeout.toMillis());
    values.put("max.request.size", LARGEST_RECORD_BYTES);
    values.put("key.serializer", ByteArraySerializer.class);
    values.put("value.serializer", ByteArraySerializer.class);
    values.put("enable.metrics.push", false);
    values.put("metric.reporters", List.of());
    return new ProducerConfig(values);
  }

  private static ChannelBuilder channels(
      KafkaSettings settings, ProducerConfig config, DirectEgress egress, LogContext log) {
    if (settings.saslMechanism() == null) {
      return ClientUtils.createChannelBuilder(config, Time.SYSTEM, log);
    }
    Map<String, Object> values = new HashMap<>(config.values());
    values.put("sasl.mechanism", SaslChannels.mechanism(settings));
    values.put(EgressTls.CONTEXT, egress.tls());
    ChannelBuilder channels = new SaslChannels(settings, log);
    channels.configure(values);
    return channels;
  }

  private static HostResolver resolver(DirectEgress egress, ConnectionFailures failures) {
    return host -> {
      try {
        return egress.resolve(host);
      } catch (UnknownHostException failure) {
        failures.add(KafkaFailures.unresolved(failure));
        throw failure;
      }
    };
  }

  @SuppressWarnings("unchecked")
  private static Producer<byte[], byte[]> producer(
      ProducerConfig config, ProducerMetadata metadata, KafkaClient network, ApiVersions versions)
      throws ReflectiveOperationException {
    Constructor<?> withOwnNetwork =
        KafkaProducer.class.getDeclaredConstructor(
            ProducerConfig.class,
            Serializer.class,
            Serializer.class,
            ProducerMetadata.class,
            KafkaClient.class,
            ProducerInterceptors.class,
            ApiVersions.class,
            Time.class);
    withOwnNetwork.setAccessible(true);
    return (Producer<byte[], byte[]>)
        withOwnNetwork.newInstance(
            config, null, null, metadata, network, null, versions, Time.SYSTEM);
  }
}
