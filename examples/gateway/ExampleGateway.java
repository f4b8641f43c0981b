import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The smallest gateway that Dunlin's http processor can use. It moves no money, declines the token
 * {@code declined}, and keeps its book in memory; a real one stores each key before it answers.
 *
 * <p>Run it with: {@code java ExampleGateway.java PORT whsec_SECRET}
 */
public final class ExampleGateway {
  private static final Pattern ROUTE =
      Pattern.compile("/(charges|refunds)(?:/(\\w+)(?:/(capture|cancel))?)?");
  private static final int TOLERANCE_SECONDS = 300;

  private final SecretKeySpec signingKey;
  private final Map<String, String> statusByKey = new HashMap<>();
  private final Map<String, String> requestByKey = new LinkedHashMap<>();

  private ExampleGateway(String secret) {
    byte[] key = Base64.getDecoder().decode(secret.substring("whsec_".length()));
    signingKey = new SecretKeySpec(key, "HmacSHA256");
  }

  public static void main(String[] arguments) throws IOException {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]));
    // With no executor, one thread serves every request, so the book needs no lock.
    HttpServer server = HttpServer.create(address, 128);
    server.createContext("/", new ExampleGateway(arguments[1])::serve);
    server.start();
    System.out.println("Listening on http://127.0.0.1:" + server.getAddress().getPort());
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      Matcher route = ROUTE.matcher(exchange.getRequestURI().getPath());
      if (!isSigned(exchange, body) || !route.matches()) {
        exchange.sendResponseHeaders(400, -1);
        return;
      }
      String query = exchange.getRequestURI().getQuery();
      if (query != null) {
        send(exchange, list(query.replaceFirst("^reference=", "")));
        return;
      }
      String key = route.group(2) == null ? field(body, "key") : route.group(2);
      if (route.group(2) == null) {
        // A key that has been seen keeps its outcome, which is what makes resending safe.
        statusByKey.computeIfAbsent(key, fresh -> decide(route.group(1), body));
        requestByKey.putIfAbsent(key, body);
      } else if ("capture".equals(route.group(3))) {
        if (statusByKey.replace(key, "authorized", "succeeded")) {
          String taken = "\"amount_atom\":" + field(body, "amount_atom");
          requestByKey.put(key, requestByKey.get(key).replaceFirst("\"amount_atom\":\\d+", taken));
        }
      } else if ("cancel".equals(route.group(3))) {
        // A key that has not arrived is refused for good.
        statusByKey.putIfAbsent(key, "failed");
        statusByKey.replace(key, "authorized", "failed");
      }
      answer(exchange, key);
    }
  }

  private static String decide(String kind, String body) {
    if (kind.equals("refunds")) {
      return "succeeded";
    }
    if (field(body, "token").equals("declined")) {
      return "failed";
    }
    return field(body, "capture").equals("true") ? "succeeded" : "authorized";
  }

  private void answer(HttpExchange exchange, String key) throws IOException {
    String status = statusByKey.get(key);
    System.out.println(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " " + status);
    if (status == null) {
      exchange.sendResponseHeaders(404, -1);
      return;
    }
    send(exchange, json(key));
  }

  /** What was sent under a reference, oldest first. No charge has the reference of a refund. */
  private String list(String reference) {
    return requestByKey.keySet().stream()
        .filter(key -> field(requestByKey.get(key), "reference").equals(reference))
        .map(this::json)
        .collect(Collectors.joining(",", "{\"data\":[", "]}"));
  }

  /** A list needs the request's key, amount, currency and charge_key. Dunlin ignores the rest. */
  private String json(String key) {
    String request = requestByKey.getOrDefault(key, "{\"key\":\"" + key + "\"}");
    return "{\"id\":\"example_%s\",\"status\":\"%s\",%s"
        .formatted(key, statusByKey.get(key), request.substring(1));
  }

  private static void send(HttpExchange exchange, String body) throws IOException {
    byte[] json = body.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(200, json.length);
    exchange.getResponseBody().write(json);
  }

  private boolean isSigned(HttpExchange exchange, String body) {
    String id = exchange.getRequestHeaders().getFirst("webhook-id");
    String seconds = exchange.getRequestHeaders().getFirst("webhook-timestamp");
    String signatures = exchange.getRequestHeaders().getFirst("webhook-signature");
    if (id == null || signatures == null || seconds == null || !seconds.matches("\\d{1,12}")) {
      return false;
    }
    byte[] expected = ("v1," + sign(id + "." + seconds + "." + body)).getBytes(UTF_8);
    long age = System.currentTimeMillis() / 1000 - Long.parseLong(seconds);
    return Math.abs(age) <= TOLERANCE_SECONDS
        && Arrays.stream(signatures.split(" "))
            .anyMatch(signature -> MessageDigest.isEqual(expected, signature.getBytes(UTF_8)));
  }

  private String sign(String text) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(signingKey);
      return Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8)));
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Enough for Dunlin's flat bodies, so that this file needs no JSON library. */
  private static String field(String json, String name) {
    Matcher value = Pattern.compile("\"" + name + "\":\"?([^\",}]*)").matcher(json);
    return value.find() ? value.group(1) : "";
  }
}
