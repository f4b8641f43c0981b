package dev.dunlin.processor.stripe.fake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** One Stripe account on loopback: its routes, its idempotency keys, and the ways a call fails. */
public final class FakeStripe implements AutoCloseable {
  public static final String API_KEY = "sk_test_ofTheFake";
  public static final String WEBHOOK_SECRET = "whsec_ofTheFake";

  private static final Pattern OBJECT_PATH = Pattern.compile("(/v1/(?:checkout/)?\\w+/)(\\w+)(.*)");

  /** What becomes of one POST. */
  public enum Fault {
    /** It is carried out, and the connection is dropped. */
    LOST_ANSWER,
    /** The connection is dropped, and the request arrives only on {@link #deliverDelayed}. */
    DELAYED,
    /** It is carried out, and a 500 is stored under its key. */
    STORED_500_AFTER_THE_WORK,
    /** Nothing is done, and a 500 is stored under its key. */
    STORED_500
  }

  /** A request as it came. Header names are in lower case. */
  public record Request(
      String method, String path, Map<String, String> params, Map<String, String> headers) {}

  private record Stored(Request request, Answer answer) {}

  private final StripeObjects objects = new StripeObjects();
  private final StripeBook book = new StripeBook(objects);
  private final StripeCustomers customers = new StripeCustomers(objects);
  private final StripePlans plans = new StripePlans(objects);
  private final Map<String, Stored> keys = new HashMap<>();
  private final List<Request> requests = new ArrayList<>();
  private final List<Request> delayed = new ArrayList<>();
  private final Deque<Function<Request, Optional<Answer>>> nextPosts = new ArrayDeque<>();
  private final HttpServer server;
  private volatile @Nullable Answer outage;

  public FakeStripe() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    server.createContext("/", this::serve);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public StripeBook book() {
    return book;
  }

  public StripeCustomers customers() {
    return customers;
  }

  public StripePlans plans() {
    return plans;
  }

  public void nextPost(Fault fault) {
    synchronized (objects) {
      nextPosts.add(request -> suffer(fault, request));
    }
  }

  /** The next POST is turned away before its key is looked at, so nothing is stored. */
  public void refuseNextPost(int status, String type, String code, Map<String, String> headers) {
    String body = new Answer.Refused(status, type, code).answer().body();
    synchronized (objects) {
      nextPosts.add(request -> Optional.of(new Answer(status, body, headers)));
    }
  }

  /** Every request gets this answer, until {@link #recover}. */
  public void answerAll(int status, String body) {
    outage = new Answer(status, body, Map.of());
  }

  public void recover() {
    outage = null;
  }

  /** Returns the status that each would have got. */
  public List<Integer> deliverDelayed() {
    synchronized (objects) {
      List<Integer> statuses = delayed.stream().map(late -> once(late).status()).toList();
      delayed.clear();
      return statuses;
    }
  }

  /** As happens after 24 hours. */
  public void expireKeys() {
    synchronized (objects) {
      keys.clear();
    }
  }

  public List<Request> requests() {
    synchronized (objects) {
      return List.copyOf(requests);
    }
  }

  /** The bodies of the events whose type starts so, oldest first. */
  public List<String> events(String typePrefix) {
    synchronized (objects) {
      return objects.all("event").stream()
          .filter(event -> event.get("type").asString().startsWith(typePrefix))
          .map(ObjectNode::toPrettyString)
          .toList();
    }
  }

  /** Makes the events so far older. Those past 30 days drop off the list. */
  public void ageEvents(Duration by) {
    long oldestKept = Instant.now().minus(Duration.ofDays(30)).getEpochSecond();
    synchronized (objects) {
      for (ObjectNode event : objects.all("event")) {
        long created = event.get("created").asLong() - by.toSeconds();
        event.put("created", created);
        if (created < oldestKept) {
          objects.remove(event.get("id").asString());
        }
      }
    }
  }

  /** Posts an event as Stripe's webhook does, and returns the status that it got. */
  public static int deliver(String event, String url, String secret) {
    long now = Instant.now().getEpochSecond();
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
      String signature = HexFormat.of().formatHex(mac.doFinal((now + "." + event).getBytes(UTF_8)));
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(url))
              .version(HttpClient.Version.HTTP_1_1)
              .header("Content-Type", "application/json; charset=utf-8")
              .header("Stripe-Signature", "t=" + now + ",v1=" + signature)
              .POST(HttpRequest.BodyPublishers.ofString(event))
              .build();
      return HttpClient.newHttpClient()
          .sendAsync(request, HttpResponse.BodyHandlers.discarding())
          .join()
          .statusCode();
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Optional<Answer> answer = answer(read(exchange));
      if (answer.isPresent()) {
        byte[] body = answer.get().body().getBytes(UTF_8);
        answer.get().headers().forEach(exchange.getResponseHeaders()::add);
        exchange.getResponseHeaders().add("Request-Id", "req_fake");
        // A kept connection would wait 40 ms a call for a delayed acknowledgement.
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(answer.get().status(), body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Optional<Answer> answer(Request request) {
    synchronized (objects) {
      requests.add(request);
      String bearer = request.headers().getOrDefault("authorization", "");
      if (!bearer.equals("Bearer " + API_KEY)) {
        return Optional.of(
            new Answer.Refused(401, "invalid_request_error", null)
                .with("message", "Invalid API Key provided: " + bearer)
                .answer());
      }
      if (outage != null) {
        return Optional.ofNullable(outage);
      }
      if (request.method().equals("GET")) {
        return Optional.of(carryOut(request));
      }
      return nextPosts.isEmpty() ? Optional.of(once(request)) : nextPosts.remove().apply(request);
    }
  }

  private Optional<Answer> suffer(Fault fault, Request request) {
    if (fault == Fault.DELAYED) {
      delayed.add(request);
    } else if (fault != Fault.STORED_500) {
      once(request);
    }
    if (fault == Fault.DELAYED || fault == Fault.LOST_ANSWER) {
      return Optional.empty();
    }
    String body = new Answer.Refused(500, "api_error", null).answer().body();
    Answer failed = new Answer(500, body, Map.of("Stripe-Should-Retry", "false"));
    keys.put(request.headers().get("idempotency-key"), new Stored(request, failed));
    return Optional.of(failed);
  }

  private Answer once(Request request) {
    String key = request.headers().get("idempotency-key");
    Stored stored = keys.get(key);
    if (stored != null) {
      return stored.request().params().equals(request.params())
              && stored.request().path().equals(request.path())
          ? stored.answer()
          : new Answer.Refused(400, "idempotency_error", null).answer();
    }
    Answer answer = carryOut(request);
    if (answer.status() == 200 || answer.status() == 402) {
      keys.put(key, new Stored(request, answer));
    }
    return answer;
  }

  private Answer carryOut(Request request) {
    Matcher path = OBJECT_PATH.matcher(request.path());
    boolean hasId =
        path.matches() && !request.path().matches(".*/(sessions|test_clocks|create_preview)");
    String route = hasId ? path.group(1) + "{id}" + path.group(3) : request.path();
    try {
      return Answer.ok(
          route(request.method() + " " + route, hasId ? path.group(2) : "", request.params()));
    } catch (Answer.Refused refused) {
      return refused.answer();
    }
  }

  private ObjectNode route(String route, String id, Map<String, String> params) {
    return switch (route) {
      case "GET /v1/payment_intents/{id}",
          "GET /v1/refunds/{id}",
          "GET /v1/disputes/{id}",
          "GET /v1/customers/{id}",
          "GET /v1/payment_methods/{id}" ->
          objects.get(id, null);
      case "GET /v1/payment_intents" -> intents(params);
      case "GET /v1/customers" -> plans.customers(params);
      case "GET /v1/subscriptions" -> plans.subscriptions(params);
      case "GET /v1/prices/{id}" -> plans.price(id, params);
      case "GET /v1/invoiceitems" -> objects.list("invoiceitem", params);
      case "GET /v1/test_helpers/test_clocks" -> objects.list("test_helpers.test_clock", params);
      case "POST /v1/invoices/create_preview" -> plans.preview(params);
      case "GET /v1/refunds" -> objects.list("refund", params);
      case "GET /v1/events" -> objects.list("event", params);
      case "GET /v1/customers/{id}/payment_methods" -> {
        Map<String, String> own = new HashMap<>(params);
        own.put("customer", id);
        yield objects.list("payment_method", own);
      }
      case "GET /v1/checkout/sessions/{id}" -> customers.session(id, params);
      case "POST /v1/checkout/sessions" -> customers.openSession(params);
      case "POST /v1/customers" -> objects.add("cus", "customer", params);
      case "POST /v1/payment_methods/{id}/attach" ->
          objects.get(id, null).put("customer", params.get("customer"));
      case "POST /v1/payment_intents" -> book.createIntent(params);
      case "POST /v1/payment_intents/{id}/confirm" -> book.confirm(objects.get(id, null), params);
      case "POST /v1/payment_intents/{id}/capture" -> book.capture(objects.get(id, null), params);
      case "POST /v1/payment_intents/{id}/cancel" -> book.cancel(objects.get(id, null));
      case "POST /v1/refunds" -> book.refund(params);
      case "POST /v1/refunds/{id}/cancel" -> book.cancelRefund(objects.get(id, null));
      default -> throw new Answer.Refused(404, "invalid_request_error", null);
    };
  }

  /**
   * The harder of two readings each time: a deleted customer is refused, a strange one has none.
   */
  private ObjectNode intents(Map<String, String> params) {
    if (objects.all("customer").stream()
        .anyMatch(
            customer ->
                customer.has("deleted")
                    && customer.get("id").asString().equals(params.get("customer")))) {
      throw Answer.invalid("resource_missing", "customer");
    }
    return objects.list("payment_intent", params);
  }

  private static Request read(HttpExchange exchange) throws IOException {
    Map<String, String> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    boolean isForm =
        headers.getOrDefault("content-type", "").startsWith("application/x-www-form-urlencoded");
    String form = isForm ? body : requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    Map<String, String> params = new HashMap<>();
    for (String pair : form.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        params.put(URLDecoder.decode(parts[0], UTF_8), URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return new Request(
        exchange.getRequestMethod(), exchange.getRequestURI().getPath(), params, headers);
  }
}
