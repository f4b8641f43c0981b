package dev.dunlin.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every name is answered by the test, and only ever with a loopback address. */
@SuppressWarnings("NullAway.Init") // Each test opens the client that it needs.
class GuardedHttpClientTest {

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Boolean> slowAnswer = new CompletableFuture<>();
  private final AtomicInteger slowLookups = new AtomicInteger();
  private HttpServer server;
  private int port;
  private GuardedHttpClient client;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 16);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String login = exchange.getRequestHeaders().getFirst("Proxy-Authorization");
            exchange.getRequestBody().readAllBytes();
            requests.add(exchange.getRequestURI() + " " + login);
            exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
            exchange.sendResponseHeaders(
                exchange.getRequestURI().isAbsolute() && login == null ? 407 : 204, -1);
          }
        });
    server.start();
    port = server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    slowAnswer.complete(true);
    client.close();
    server.stop(0);
  }

  @Test
  void aSlowNameHoldsUpNoOtherAndIsAskedForOnce() {
    open("127.0.0.1/32", "");
    List<CompletableFuture<CallResult>> waiting =
        IntStream.range(0, 20).mapToObj(n -> post("slow.test", 30_000)).toList();

    assertThat(outcome(post("quick.test", 30_000))).isEqualTo("204");
    assertThat(outcome(post("slow.test", 50))).isEqualTo("TimeoutException");
    assertThat(waiting).noneMatch(CompletableFuture::isDone);
    slowAnswer.complete(true);
    assertThat(waiting).map(GuardedHttpClientTest::outcome).containsOnly("204");
    assertThat(slowLookups).hasValue(1);
    assertThat(requests).as("the call that timed out is not made late").hasSize(21);
  }

  @ParameterizedTest
  @CsvSource({
    "quick.test, AddressRefused",
    "127.0.0.1, AddressRefused",
    "[::ffff:127.0.0.1], AddressRefused",
    "unknown.test, UnknownHostException"
  })
  void loopbackIsRefusedByAddressAndByNameUnlessAllowed(String host, String outcome) {
    open("", "");

    assertThat(outcome(post(host, 30_000))).isEqualTo(outcome);
    assertThat(requests).isEmpty();
  }

  @Test
  void aProxyMayBePrivateButIsNotAskedForAPrivateAddress() {
    open("", "http://dunlin:s%3Acret@proxy.test:" + port);

    assertThat(outcome(post("quick.test", 30_000))).isEqualTo("AddressRefused");
    assertThat(requests).isEmpty();
    assertThat(outcome(post("unknown.test", 30_000))).isEqualTo("204");
    assertThat(requests)
        .last()
        .isEqualTo(
            "http://unknown.test:"
                + port
                + "/hook Basic "
                + Base64.getEncoder().encodeToString("dunlin:s:cret".getBytes(UTF_8)));
  }

  private void open(String allowed, String proxy) {
    client =
        GuardedHttpClient.withoutContainer(
            new Egress(new AddressPolicy(allowed), Egress.trusting(""), Egress.proxyAt(proxy)),
            this::addresses);
  }

  private InetAddress[] addresses(String host) throws UnknownHostException {
    if (host.equals("unknown.test")) {
      throw new UnknownHostException(host);
    }
    if (host.equals("slow.test")) {
      slowLookups.incrementAndGet();
      slowAnswer.join();
    }
    return new InetAddress[] {InetAddress.getByAddress(host, new byte[] {127, 0, 0, 1})};
  }

  private CompletableFuture<CallResult> post(String host, int millis) {
    return client.post(
        URI.create("http://" + host + ":" + port + "/hook"),
        Map.of(),
        "{}".getBytes(UTF_8),
        Duration.ofMillis(millis));
  }

  private static String outcome(CompletableFuture<CallResult> call) {
    return call.join() instanceof CallResult.Answered answer
        ? Integer.toString(answer.status())
        : ((CallResult.Unanswered) call.join()).cause().getClass().getSimpleName();
  }
}
