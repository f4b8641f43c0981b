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
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The application of docs/start/tutorial.md: a members' area that only subscribers may enter. It
 * keeps its state in memory, and takes the user from the path; a real one has a database and a
 * sign-in.
 *
 * <p>Run it with: {@code java MembersApp.java PORT whsec_SECRET}
 */
public final class MembersApp {
  private static final int TOLERANCE_SECONDS = 300;

  private final SecretKeySpec signingKey;
  private final Set<String> handledEvents = new HashSet<>();
  private final Map<String, String> userBySubscription = new HashMap<>();
  // Kept apart, so that an end counts even if it arrives before its checkout.
  private final Set<String> endedSubscriptions = new HashSet<>();

  private MembersApp(String secret) {
    byte[] key = Base64.getDecoder().decode(secret.substring("whsec_".length()));
    signingKey = new SecretKeySpec(key, "HmacSHA256");
  }

  public static void main(String[] arguments) throws IOException {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]));
    MembersApp app = new MembersApp(arguments[1]);
    // With no executor, one thread serves every request, so the state needs no lock.
    HttpServer server = HttpServer.create(address, 128);
    server.createContext("/webhooks", app::receiveWebhook);
    server.createContext("/members/", app::showMembersArea);
    server.start();
    System.out.println("Listening on http://127.0.0.1:" + server.getAddress().getPort());
  }

  private void receiveWebhook(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    if (!isSigned(exchange, body)) {
      answer(exchange, 400, "The signature is wrong.");
      return;
    }
    String type = field(body, "type");
    boolean isNew = handledEvents.add(field(body, "id"));
    System.out.println(type + ": " + (isNew ? handle(type, body) : "already handled"));
    answer(exchange, 200, "OK");
  }

  private String handle(String type, String body) {
    String object = body.substring(body.indexOf("\"data\":"));
    switch (type) {
      case "checkout.session.completed":
        String user = field(object, "client_reference_id");
        userBySubscription.put(field(object, "subscription_id"), user);
        return "recorded the subscription of " + user;
      case "subscription.cancelled":
        endedSubscriptions.add(field(object, "id"));
        return "recorded the end of " + field(object, "id");
      default:
        return "nothing to do";
    }
  }

  private void showMembersArea(HttpExchange exchange) throws IOException {
    String user = exchange.getRequestURI().getPath().substring("/members/".length());
    if (hasAccess(user)) {
      answer(exchange, 200, "Welcome to the members' area.");
    } else {
      answer(exchange, 403, "Please subscribe first.");
    }
  }

  private boolean hasAccess(String user) {
    return userBySubscription.entrySet().stream()
        .anyMatch(
            bought ->
                bought.getValue().equals(user) && !endedSubscriptions.contains(bought.getKey()));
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

  private static void answer(HttpExchange exchange, int status, String text) throws IOException {
    try (exchange) {
      byte[] bytes = (text + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  /** The first text field of that name, so that this file needs no JSON library. */
  private static String field(String json, String name) {
    Matcher value = Pattern.compile("\"" + name + "\":\"([^\"]*)").matcher(json);
    return value.find() ? value.group(1) : "";
  }
}
