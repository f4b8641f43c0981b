package dev.dunlin.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server closes each connection after one request, and does not say that it will. */
class RetryUnsentTest {
  private final GuardedHttpClient client =
      GuardedHttpClient.withoutContainer(
          new Egress(new AddressPolicy("127.0.0.1/32"), Egress.trusting(""), Egress.proxyAt("")),
          InetAddress::getAllByName);
  private final AtomicInteger received = new AtomicInteger();
  private final List<String> outcomes = new CopyOnWriteArrayList<>();

  @AfterEach
  void close() {
    client.close();
  }

  @Test
  void aRequestThatWasNotSentTakesAnotherConnection() throws IOException {
    call(4, 150, "HTTP/1.1 204 No Content\r\n\r\n");

    assertThat(outcomes).contains("204").doesNotContain("RequestNotExecutedException");
    assertThat(received).hasValue(Collections.frequency(outcomes, "204"));
  }

  @Test
  void aRequestThatArrivedIsNotRepeated() throws IOException {
    call(1, 1, "");

    assertThat(outcomes).containsExactly("ConnectionClosedException");
    assertThat(received).hasValue(1);
  }

  @Test
  void anAnswerThatAsksForARetryIsLeftToTheCaller() throws IOException {
    call(1, 1, "HTTP/1.1 503 Busy\r\nRetry-After: 1\r\nContent-Length: 0\r\n\r\n");

    assertThat(outcomes).containsExactly("503");
    assertThat(received).hasValue(1);
  }

  private void call(int atOnce, int times, String answer) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 16, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> serve(server, answer)).start();
      URI url = URI.create("http://127.0.0.1:" + server.getLocalPort());
      IntStream.range(0, atOnce)
          .mapToObj(n -> oneAfterAnother(url, times))
          .toList()
          .forEach(CompletableFuture::join);
    }
  }

  /** As a batch of deliveries does, each call starts the moment that the last has ended. */
  private CompletableFuture<Boolean> oneAfterAnother(URI url, int times) {
    if (times == 0) {
      return CompletableFuture.completedFuture(true);
    }
    return client
        .post(url, Map.of(), "{}".getBytes(UTF_8), Duration.ofSeconds(30))
        .thenCompose(
            result -> {
              outcomes.add(
                  result instanceof CallResult.Answered answered
                      ? Integer.toString(answered.status())
                      : ((CallResult.Unanswered) result).cause().getClass().getSimpleName());
              return oneAfterAnother(url, times - 1);
            });
  }

  private void serve(ServerSocket server, String answer) {
    while (!server.isClosed()) {
      try (Socket connection = server.accept()) {
        if (readToEndOfBody(connection.getInputStream())) {
          received.incrementAndGet();
          connection.getOutputStream().write(answer.getBytes(UTF_8));
        }
      } catch (IOException closed) {
        // By the client, or at the end of the test.
      }
    }
  }

  private static boolean readToEndOfBody(InputStream request) throws IOException {
    int next = request.read();
    while (next != '}' && next != -1) {
      next = request.read();
    }
    return next == '}';
  }
}
