package dev.dunlin.bench.faults;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An http processor's gateway: a {@link Book} behind a bad network. */
final class UnreliableGateway implements AutoCloseable {
  /** What a call does once it has arrived. Returns the answer, or null for a 404. */
  private interface Action {
    @Nullable Object run(Mishap mishap, SplittableRandom random);
  }

  private static final JsonMapper JSON = new JsonMapper();
  private static final int TIMEOUT_SECONDS = 2;
  private static final int DECLINED_PERCENT = 3;
  private static final int LONGEST_USUAL_MILLIS = 300;

  private final long seed;
  private final String secret = Secrets.webhookSecret();
  private final Book book = new Book();
  private final GatewayWebhooks webhooks;
  private final Map<String, Integer> callsBySubject = new ConcurrentHashMap<>();
  private final Map<Mishap, Integer> mishaps = new ConcurrentHashMap<>();
  private final AtomicInteger repeatedKeys = new AtomicInteger();
  private final AtomicInteger lookUpsByReference = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile boolean isUnreliable;
  private volatile boolean isHeld;

  UnreliableGateway(long seed, List<URI> nodes) throws IOException {
    this.seed = seed;
    webhooks = new GatewayWebhooks(nodes, secret);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 512);
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** Adds itself to an account, under a name of that account's. Returns the processor's id. */
  String connect(ApiClient api, String merchant) {
    JsonNode processor =
        api.post(
            "/v1/processors",
            Map.of(
                "kind",
                "http",
                "url",
                "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/" + merchant,
                "secret",
                secret,
                "capabilities",
                List.of("references"),
                "timeout_seconds",
                TIMEOUT_SECONDS));
    webhooks.register(merchant, URI.create(processor.required("webhook_url").asString()));
    return processor.required("id").asString();
  }

  void beUnreliable(boolean unreliable) {
    isUnreliable = unreliable;
  }

  /** Only marks the calls that come meanwhile. They move money like any other. */
  void expectHold(boolean held) {
    isHeld = held;
  }

  Book book() {
    return book;
  }

  void report() {
    Report.line(
        "calls to the gateway",
        "%d repeated a key in its book, %d looked up a reference"
            .formatted(repeatedKeys.get(), lookUpsByReference.get()));
    Report.line(
        "the gateway's mishaps",
        "%s; %d declines, %d webhooks lost"
            .formatted(
                new TreeMap<>(mishaps).toString().toLowerCase(Locale.ROOT),
                book.declines(),
                webhooks.lost()));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  /** A path is {@code /MERCHANT/charges} or {@code /MERCHANT/refunds}, then a key, then a verb. */
  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String[] path = exchange.getRequestURI().getPath().split("/", -1);
      String merchant = path[1];
      Book.Kind kind = path[2].equals("refunds") ? Book.Kind.REFUND : Book.Kind.CHARGE;
      if (path.length > 4) {
        carry(
            exchange,
            "cancel " + merchant,
            (mishap, random) -> answer(book.cancel(kind, merchant, path[3])));
      } else if (path.length == 4) {
        lookUp(exchange, path[3]);
      } else if (exchange.getRequestMethod().equals("GET")) {
        list(exchange, kind, merchant);
      } else {
        move(exchange, read(exchange, kind, merchant));
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private Book.Call read(HttpExchange exchange, Book.Kind kind, String merchant)
      throws IOException {
    JsonNode body = JSON.readTree(exchange.getRequestBody().readAllBytes());
    String chargeKey = kind == Book.Kind.REFUND ? body.required("charge_key").asString() : null;
    return new Book.Call(
        kind,
        merchant,
        body.required("key").asString(),
        body.path("reference").asString(null),
        chargeKey == null ? body.required("token").asString() : tokenOf(chargeKey),
        body.required("amount_atom").asLong(),
        body.required("currency").asString(),
        chargeKey,
        isHeld);
  }

  private void move(HttpExchange exchange, Book.Call call)
      throws IOException, InterruptedException {
    if (book.find(call.key()) != null) {
      repeatedKeys.incrementAndGet();
    }
    carry(
        exchange,
        call.token(),
        (mishap, random) -> {
          Book.Entry entry =
              book.enter(call, isUnreliable && random.nextInt(100) < DECLINED_PERCENT);
          if (mishap != Mishap.NONE) {
            threads.execute(() -> webhooks.send(call));
          }
          if (mishap == Mishap.WEBHOOK_REPEATED_LATE) {
            CompletableFuture.delayedExecutor(
                    random.nextInt(20_000), TimeUnit.MILLISECONDS, threads)
                .execute(() -> webhooks.send(call));
          }
          return answer(entry);
        });
  }

  private void lookUp(HttpExchange exchange, String key) throws IOException, InterruptedException {
    carry(
        exchange,
        "look-up " + tokenOf(key),
        (mishap, random) -> {
          Book.Entry entry = book.find(key);
          return entry == null ? null : answer(entry);
        });
  }

  private void list(HttpExchange exchange, Book.Kind kind, String merchant)
      throws IOException, InterruptedException {
    lookUpsByReference.incrementAndGet();
    String reference = exchange.getRequestURI().getQuery().substring("reference=".length());
    carry(
        exchange,
        "list " + merchant,
        (mishap, random) ->
            Map.of(
                "data",
                book.find(kind, merchant, reference).stream()
                    .map(UnreliableGateway::item)
                    .toList()));
  }

  /** An exchange that is closed without an answer breaks its connection. */
  private void carry(HttpExchange exchange, String subject, Action action)
      throws IOException, InterruptedException {
    SplittableRandom random = randomFor(subject);
    boolean unreliable = isUnreliable;
    Mishap mishap = unreliable ? Mishap.draw(random) : Mishap.NONE;
    if (unreliable) {
      mishaps.merge(mishap, 1, Integer::sum);
    }
    if (mishap == Mishap.REQUEST_DROPPED) {
      return;
    }
    if (mishap == Mishap.ARRIVED_AFTER_THE_TIMEOUT) {
      Thread.sleep(TIMEOUT_SECONDS * 1000L + random.nextInt(2000));
    }
    Object answer = action.run(mishap, random);
    if (unreliable) {
      // The answer may be out of date by the time it arrives.
      Thread.sleep(random.nextInt(LONGEST_USUAL_MILLIS));
    }
    if (mishap == Mishap.ERROR_AFTER_ACTING) {
      exchange.sendResponseHeaders(502, -1);
    } else if (mishap != Mishap.ANSWER_DROPPED) {
      send(exchange, answer);
    }
  }

  /** By card and call, so that the order in which threads arrive decides no charge's fate. */
  private SplittableRandom randomFor(String subject) {
    int call = callsBySubject.merge(subject, 1, Integer::sum);
    return new SplittableRandom((((long) subject.hashCode() << 32) | call) ^ (seed * 1_000_003));
  }

  private String tokenOf(String key) {
    Book.Entry entry = book.find(key);
    return entry == null ? "" : entry.call().token();
  }

  private static Map<String, Object> answer(Book.Entry entry) {
    String failure = entry.failureCode();
    return failure == null
        ? Map.of("id", entry.id(), "status", "succeeded", "amount_atom", entry.call().amountAtom())
        : Map.of("id", entry.id(), "status", "failed", "failure_code", failure);
  }

  private static Map<String, Object> item(Book.Entry entry) {
    Book.Call call = entry.call();
    Map<String, Object> item = new HashMap<>(answer(entry));
    item.put("key", call.key());
    item.put("amount_atom", call.amountAtom());
    item.put("currency", call.currency());
    if (call.chargeKey() != null) {
      item.put("charge_key", call.chargeKey());
    }
    return item;
  }

  private static void send(HttpExchange exchange, @Nullable Object answer) throws IOException {
    if (answer == null) {
      exchange.sendResponseHeaders(404, -1);
      return;
    }
    byte[] body = JSON.writeValueAsBytes(answer);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
  }
}
