package dev.dunlin.webhook.destination.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.platform.http.TestEgress;
import dev.dunlin.webhook.destination.KafkaSettings;
import dev.dunlin.webhook.destination.Publisher;
import dev.dunlin.webhook.retry.Attempt.FailureCause;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class TopicPublisherTest {
  @Test
  void closingHangsUpOnASilentBroker() throws IOException {
    try (ServerSocket silent = listen()) {
      Publisher publisher = publisher(silent, false);
      try (Socket connection = silent.accept()) {
        assertThat(connection.getInputStream().read()).isNotNegative();
        publisher.close();

        connection.setSoTimeout(60_000);
        assertThat(connection.getInputStream().readAllBytes()).asString().contains("dunlin-whe_1");
      }
    }
  }

  /** A client that took the length on trust would wait for the rest, and never hang up. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAnswerThatClaimsToBeHugeEndsTheConnection(boolean signsIn) throws IOException {
    try (ServerSocket notABroker = listen()) {
      long start = System.nanoTime();
      Publisher publisher = publisher(notABroker, signsIn);
      try (Socket connection = notABroker.accept()) {
        connection
            .getOutputStream()
            .write(ByteBuffer.allocate(4).putInt(WatchedSelector.LARGEST_ANSWER_BYTES + 1).array());

        await()
            .atMost(Duration.ofSeconds(30))
            .untilAsserted(
                () ->
                    assertThat(publisher.troubleSince(start).map(DestinationFailure::reason))
                        .contains(FailureCause.CONNECTION_LOST));
      } finally {
        publisher.close();
      }
    }
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
    socket.setSoTimeout(60_000);
    return socket;
  }

  private static Publisher publisher(ServerSocket broker, boolean signsIn) {
    KafkaSettings settings =
        new KafkaSettings(
            List.of("127.0.0.1:" + broker.getLocalPort()),
            "events",
            false,
            signsIn ? KafkaSettings.SaslMechanism.PLAIN : null,
            signsIn ? "user" : null,
            signsIn ? "password" : null);
    return TopicPublisher.open("whe_1", settings, Duration.ofMinutes(10), TestEgress.toLoopback());
  }
}
