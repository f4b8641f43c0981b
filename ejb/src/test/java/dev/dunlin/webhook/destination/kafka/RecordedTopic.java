package dev.dunlin.webhook.destination.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.platform.http.TestEgress;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.destination.Publisher;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Shows the record that {@link TopicPublisher} hands to Kafka's producer, without a broker. */
public final class RecordedTopic {
  private RecordedTopic() {}

  public static Map<String, Object> recordFor(DestinationMessage message, String topic)
      throws Exception {
    MockProducer<byte[], byte[]> producer =
        new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer());
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
      KafkaSettings settings =
          new KafkaSettings(
              List.of("127.0.0.1:" + silent.getLocalPort()), topic, false, null, null, null);
      Publisher publisher =
          TopicPublisher.open("whe_1", settings, Duration.ofMinutes(1), TestEgress.toLoopback());
      Field field = TopicPublisher.class.getDeclaredField("guarded");
      field.setAccessible(true);
      GuardedProducer real = (GuardedProducer) field.get(publisher);
      real.close();
      field.set(publisher, new GuardedProducer(producer, real.metadata(), real.sockets()));
      publisher.publish(message).join();
    }
    assertThat(producer.history()).hasSize(1);
    ProducerRecord<byte[], byte[]> record = producer.history().get(0);
    List<String> headers =
        Arrays.stream(record.headers().toArray())
            .map(header -> header.key() + ": " + new String(header.value(), UTF_8))
            .toList();
    return new TreeMap<>(
        Map.of(
            "topic",
            record.topic(),
            "key",
            new String(record.key(), UTF_8),
            "headers",
            headers,
            "value",
            new String(record.value(), UTF_8)));
  }
}
