package dev.dunlin.webhook.destination.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.http.DirectEgress;
import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.webhook.destination.DestinationMessage;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.protocol.Errors;

/** Writes events to a topic, keyed by their aggregate. */
public final class TopicPublisher implements Publisher {
  /** After this many failed connections for each bootstrap server, waiting on is of no use. */
  private static final int TRIES_PER_SERVER = 3;

  private final KafkaSettings settings;
  private final Duration timeout;
  private final ConnectionFailures failures = new ConnectionFailures();
  private final GuardedProducer guarded;
  private boolean knowsTopic;

  private TopicPublisher(
      String endpointId, KafkaSettings settings, Duration timeout, DirectEgress egress) {
    this.settings = settings;
    this.timeout = timeout;
    guarded = GuardedProducer.open(endpointId, settings, timeout, egress, failures);
  }

  public static Publisher open(
      String endpointId, KafkaSettings settings, Duration timeout, DirectEgress egress) {
    return new TopicPublisher(endpointId, settings, timeout, egress);
  }

  @Override
  public boolean isPrepared() {
    return knowsTopic;
  }

  @Override
  public void prepare() {
    CallGuard.requireNothingHeld("Kafka");
    long start = System.nanoTime();
    while (!knowsTopic) {
      try {
        guarded.producer().partitionsFor(settings.topic());
        knowsTopic = true;
      } catch (TimeoutException notYet) {
        if (isHopeless() || System.nanoTime() - start > timeout.toNanos()) {
          throw explain(notYet, start);
        }
      } catch (KafkaException refused) {
        throw KafkaFailures.of(refused);
      }
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The callback is told the same.
  public CompletableFuture<String> publish(DestinationMessage message) {
    long start = System.nanoTime();
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(
            settings.topic(),
            message.aggregateId().getBytes(UTF_8),
            message.body().getBytes(UTF_8));
    message.headers().forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
    CompletableFuture<String> receipt = new CompletableFuture<>();
    guarded
        .producer()
        .send(
            record,
            (written, failure) -> {
              if (failure == null) {
                receipt.complete(
                    "partition " + written.partition() + ", offset " + written.offset());
              } else {
                receipt.completeExceptionally(explain(failure, start));
              }
            });
    return receipt;
  }

  @Override
  public Optional<DestinationFailure> troubleSince(long nanos) {
    return topicError()
        .map(error -> KafkaFailures.of(error.exception()))
        .or(() -> failures.since(nanos));
  }

  @Override
  public void close() {
    guarded.close();
  }

  /** A topic that is unknown may be one that the cluster is just creating. */
  private boolean isHopeless() {
    return topicError()
        .map(error -> error == Errors.TOPIC_AUTHORIZATION_FAILED)
        .orElseGet(() -> failures.count() >= TRIES_PER_SERVER * settings.bootstrapServers().size());
  }

  private Optional<Errors> topicError() {
    return Optional.ofNullable(guarded.metadata().getError(settings.topic()));
  }

  /** The producer reports all that it retries in vain as a timeout. */
  private DestinationFailure explain(Exception failure, long startNanos) {
    return (failure instanceof TimeoutException
            ? troubleSince(startNanos)
            : Optional.<DestinationFailure>empty())
        .orElseGet(() -> KafkaFailures.of(failure));
  }
}
