package dev.dunlin.it.webhook;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.it.harness.TestAuthority;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * EventBridge's JSON protocol on loopback, with one bus and one access key. It checks signatures.
 */
public final class FakeEventBridge implements AutoCloseable {
  static final String BUS = "billing";
  static final String KEY_ID = "KEYOFTHETEST0000WXYZ";
  static final String SECRET = "secret/of+the/test";

  private static final Pattern AUTHORIZATION =
      Pattern.compile(
          "AWS4-HMAC-SHA256 Credential="
              + KEY_ID
              + "/(\\d{8}/eu-west-1/events/aws4_request), SignedHeaders=(\\S+), Signature=(\\w+)");

  /** The entries of each PutEvents. */
  final List<JsonNode> calls = new CopyOnWriteArrayList<>();

  final List<JsonNode> accepted = new CopyOnWriteArrayList<>();
  volatile boolean hasBus = true;

  /** Gives an entry's error code, or null to accept it. */
  volatile Function<JsonNode, @Nullable String> entryError = entry -> null;

  /** The error code of every PutEvents, if any. */
  volatile @Nullable String callError;

  /** The next DescribeEventBus fails with an internal error. */
  final AtomicBoolean describeFailsOnce = new AtomicBoolean();

  private final HttpServer server;

  public FakeEventBridge() throws IOException {
    server = TestAuthority.trustedServer();
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            receive(exchange);
          } catch (GeneralSecurityException impossible) {
            throw new IOException(impossible);
          }
        });
    server.start();
  }

  public Map<String, Object> settings() {
    return Map.of(
        "region",
        "eu-west-1",
        "event_bus",
        BUS,
        "endpoint_url",
        "https://127.0.0.1:" + server.getAddress().getPort(),
        "access_key_id",
        KEY_ID,
        "secret_access_key",
        SECRET);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void receive(HttpExchange exchange) throws IOException, GeneralSecurityException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    JsonNode request = JsonMapper.shared().readTree(body);
    String error = callError;
    if (!isSigned(exchange, body)) {
      // As AWS does, it quotes the request's headers.
      fail(
          exchange,
          "InvalidSignatureException",
          "Signed: "
              + exchange.getRequestHeaders().get("X-Amz-Security-Token")
              + exchange.getRequestHeaders().get("Authorization"));
    } else if (exchange
        .getRequestHeaders()
        .getFirst("X-Amz-Target")
        .equals("AWSEvents.DescribeEventBus")) {
      describe(exchange, text(request, "Name"));
    } else if (error != null) {
      fail(exchange, error, "As the test has arranged.");
    } else {
      put(exchange, request.required("Entries"));
    }
  }

  private void describe(HttpExchange exchange, String name) throws IOException {
    if (describeFailsOnce.getAndSet(false)) {
      fail(exchange, "InternalException", "As the test has arranged.");
    } else if (hasBus && name.equals(BUS)) {
      answer(
          exchange,
          200,
          Map.of("Name", BUS, "Arn", "arn:aws:events:eu-west-1:123456789012:event-bus/" + BUS));
    } else {
      fail(exchange, "ResourceNotFoundException", "Event bus " + name + " does not exist.");
    }
  }

  private void put(HttpExchange exchange, JsonNode entries) throws IOException {
    calls.add(entries);
    if (entries.isEmpty()
        || entries.size() > 10
        || entries.findValuesAsString("Detail").stream().mapToInt(String::length).sum()
            >= 1 << 20) {
      fail(exchange, "ValidationException", "Too many entries, or too large.");
      return;
    }
    List<Map<String, String>> results = new ArrayList<>();
    for (JsonNode entry : entries) {
      String error = entryError.apply(entry);
      if (error == null && hasBus) {
        accepted.add(entry);
      }
      results.add(
          error == null
              ? Map.of("EventId", "bus-" + accepted.size())
              : Map.of("ErrorCode", error, "ErrorMessage", "As the test has arranged."));
    }
    answer(
        exchange,
        200,
        Map.of(
            "Entries",
            results,
            "FailedEntryCount",
            results.stream().filter(one -> one.containsKey("ErrorCode")).count()));
  }

  private static boolean isSigned(HttpExchange exchange, byte[] body)
      throws GeneralSecurityException {
    Matcher given = AUTHORIZATION.matcher(exchange.getRequestHeaders().getFirst("Authorization"));
    if (!given.matches()) {
      return false;
    }
    String headers =
        Arrays.stream(given.group(2).split(";"))
            .map(name -> name + ":" + exchange.getRequestHeaders().getFirst(name) + "\n")
            .collect(Collectors.joining());
    String request = String.join("\n", "POST", "/", "", headers, given.group(2), sha256(body));
    String signed =
        String.join(
            "\n",
            "AWS4-HMAC-SHA256",
            exchange.getRequestHeaders().getFirst("X-Amz-Date"),
            given.group(1),
            sha256(request.getBytes(UTF_8)));
    byte[] key = ("AWS4" + SECRET).getBytes(UTF_8);
    for (String part : given.group(1).split("/")) {
      key = hmac(key, part);
    }
    return HexFormat.of().formatHex(hmac(key, signed)).equals(given.group(3));
  }

  private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    return mac.doFinal(text.getBytes(UTF_8));
  }

  private static String sha256(byte[] bytes) throws GeneralSecurityException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  private static void fail(HttpExchange exchange, String code, String message) throws IOException {
    answer(
        exchange,
        code.startsWith("Internal") ? 500 : 400,
        Map.of("__type", code, "message", message));
  }

  private static void answer(HttpExchange exchange, int status, Map<String, ?> json)
      throws IOException {
    byte[] body = JsonMapper.shared().writeValueAsBytes(json);
    exchange.getResponseHeaders().set("Content-Type", "application/x-amz-json-1.1");
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }
}
