package dev.dunlin.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every name resolves to loopback, where the test's own receiver and proxy listen. */
class TlsTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String PASSWORD = "only-for-tests";

  @Test
  void httpsGoesThroughTheProxyInATunnel(@TempDir Path directory) throws Exception {
    KeyStore keys = selfSigned(directory.resolve("keys.p12"));
    Path authority = directory.resolve("authority.pem");
    Files.write(
        authority,
        List.of(
            "-----BEGIN CERTIFICATE-----",
            Base64.getMimeEncoder().encodeToString(keys.getCertificate("hooks").getEncoded()),
            "-----END CERTIFICATE-----"));
    HttpsServer receiver = receiver(keys);
    try (ServerSocket proxy = new ServerSocket(0, 1, LOOPBACK)) {
      int port = receiver.getAddress().getPort();
      CompletableFuture<String> asked = onOwnThread(() -> tunnel(proxy, port));

      CallResult result =
          post(port, authority.toString(), "http://proxy.test:" + proxy.getLocalPort());

      assertThat(result)
          .isInstanceOfSatisfying(
              CallResult.Answered.class, answer -> assertThat(answer.status()).isEqualTo(204));
      assertThat(asked.get(30, TimeUnit.SECONDS))
          .isEqualTo("CONNECT hooks.test:" + port + " HTTP/1.1");
    } finally {
      receiver.stop(0);
    }
  }

  @Test
  void aReceiverThatSpeaksOnlyTls11IsRefused() throws IOException {
    // A handshake record with a ServerHello for version 3.2, no session and AES_128_CBC_SHA.
    byte[] serverHello =
        HexFormat.of().parseHex("160302002a" + "02000026" + "0302" + "11".repeat(32) + "00002f00");
    try (ServerSocket receiver = new ServerSocket(0, 1, LOOPBACK)) {
      onOwnThread(
          () -> {
            try (Socket socket = receiver.accept()) {
              socket.getInputStream().read();
              socket.getOutputStream().write(serverHello);
              return socket.getInputStream().readAllBytes();
            }
          });

      assertThat(post(receiver.getLocalPort(), "", ""))
          .isInstanceOfSatisfying(
              CallResult.Unanswered.class,
              failure ->
                  assertThat(failure.cause())
                      .isInstanceOf(SSLHandshakeException.class)
                      .hasMessageContaining("TLS11")
                      .hasMessageContaining("not accepted"));
    }
  }

  private static CallResult post(int port, String authority, String proxy) {
    GuardedHttpClient client =
        GuardedHttpClient.withoutContainer(
            new Egress(
                new AddressPolicy("127.0.0.1/32"),
                Egress.trusting(authority),
                Egress.proxyAt(proxy)),
            host -> new InetAddress[] {InetAddress.getByAddress(host, LOOPBACK.getAddress())});
    try {
      return client
          .post(
              URI.create("https://hooks.test:" + port + "/"),
              Map.of(),
              "{}".getBytes(UTF_8),
              Duration.ofSeconds(30))
          .join();
    } finally {
      client.close();
    }
  }

  /**
   * Joins one caller to the receiver until either hangs up, and returns the caller's request line.
   */
  private static String tunnel(ServerSocket proxy, int port) throws IOException {
    try (Socket caller = proxy.accept();
        Socket receiver = new Socket(LOOPBACK, port)) {
      List<String> head =
          new BufferedReader(new InputStreamReader(caller.getInputStream(), UTF_8))
              .lines()
              .takeWhile(line -> !line.isEmpty())
              .toList();
      caller.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
      CompletableFuture.anyOf(
              onOwnThread(() -> receiver.getInputStream().transferTo(caller.getOutputStream())),
              onOwnThread(() -> caller.getInputStream().transferTo(receiver.getOutputStream())))
          .exceptionally(hungUp -> 0)
          .join();
      return head.get(0);
    }
  }

  private static <T> CompletableFuture<T> onOwnThread(Callable<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    new Thread(
            () -> {
              try {
                result.complete(work.call());
              } catch (Exception failure) {
                result.completeExceptionally(failure);
              }
            })
        .start();
    return result;
  }

  private static HttpsServer receiver(KeyStore keys) throws IOException, GeneralSecurityException {
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keys, PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(new InetSocketAddress(LOOPBACK, 0), 1);
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(204, -1);
          }
        });
    server.start();
    return server;
  }

  private static KeyStore selfSigned(Path store) throws Exception {
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            "hooks",
            "-dname",
            "CN=hooks.test",
            "-ext",
            "san=dns:hooks.test",
            "-keystore",
            store.toString(),
            "-storepass",
            PASSWORD)
        .start()
        .waitFor();
    return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
  }
}
