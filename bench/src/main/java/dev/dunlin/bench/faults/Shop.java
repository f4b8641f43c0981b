package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.WebhookReceiver;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;

/**
 * An account with a clock of its own, whose subscribers all renew on the first of the month. One
 * thread at a time acts for it.
 */
final class Shop {
  private static final OffsetDateTime START = OffsetDateTime.parse("2030-01-01T00:00:00Z");
  private static final Duration LONGEST_ADVANCE = Duration.ofMinutes(10);
  private static final int BETWEEN_LOOKS_MILLIS = 250;
  private static final int FEWEST_CALLERS = 2;
  private static final int SUBSCRIBERS_PER_CALLER = 50;

  private final Account account;
  private final List<Subscriber> subscribers;
  private final RetryingClient client;
  private final SplittableRandom random;
  private final OrderDesk desk;
  private final AtomicInteger months = new AtomicInteger();

  private Shop(
      Account account,
      List<Subscriber> subscribers,
      long priceAtom,
      RetryingClient client,
      long seed) {
    this.account = account;
    this.subscribers = subscribers;
    this.desk = new OrderDesk(client, account.apiKey(), priceAtom);
    this.client = client;
    this.random = new SplittableRandom(seed * 1_000_003 + priceAtom);
  }

  static Shop open(
      ApiClient operator,
      int number,
      int size,
      UnreliableGateway gateway,
      WebhookReceiver receiver,
      RetryingClient client,
      long seed) {
    String name = "shop" + number;
    long priceAtom = 1000L + number;
    Account account =
        Account.create(operator, Map.of("name", name, "frozen_time", START.toInstant().toString()));
    ApiClient api = operator.withKey(account.apiKey());
    api.create(
        "/v1/webhook-endpoints",
        Map.of("url", receiver.url().toString(), "secret", receiver.secret()));
    String processor = gateway.connect(api, name);
    String price =
        api.create(
            "/v1/prices",
            Map.of(
                "product_id",
                api.create("/v1/products", Map.of("name", "Plan")),
                "currency",
                "USD",
                "unit_amount_atom",
                priceAtom,
                "billing_interval",
                "month"));
    List<Subscriber> subscribers = new ArrayList<>();
    for (int n = 0; n < size; n++) {
      String token = name + "-card" + n;
      String customer = api.create("/v1/customers", Map.of("name", token));
      api.create(
          "/v1/payment-methods",
          Map.of("customer_id", customer, "processor_id", processor, "token", token));
      String subscription =
          api.create(
              "/v1/subscriptions",
              Map.of("customer_id", customer, "items", List.of(Map.of("price_id", price))));
      subscribers.add(new Subscriber(token, subscription, priceAtom));
    }
    return new Shop(account, subscribers, priceAtom, client, seed);
  }

  static Instant startOf(int month) {
    return START.plusMonths(month).toInstant();
  }

  /** Where the clock rests in a month: after the renewal, and after its first retry. */
  static Instant clockIn(int month) {
    return month == 0 ? startOf(0) : startOf(month).plus(Duration.ofHours(3));
  }

  String id() {
    return account.id();
  }

  int months() {
    return months.get();
  }

  List<Subscriber> subscribers() {
    return subscribers;
  }

  OrderDesk desk() {
    return desk;
  }

  /**
   * Serves a few subscribers. Then sends the clock past one more renewal, and does not wait for it
   * to get there.
   */
  void billNextMonth() throws InterruptedException {
    awaitClock();
    for (int n = 0; n < FEWEST_CALLERS + subscribers.size() / SUBSCRIBERS_PER_CALLER; n++) {
      Subscriber caller = subscribers.get(random.nextInt(subscribers.size()));
      if (!caller.isLeaving() && desk.hasPaidAll(caller)) {
        long leaving = subscribers.stream().filter(Subscriber::isLeaving).count();
        for (Order order : caller.ask(months(), 2 * leaving < subscribers.size(), random)) {
          desk.carryOut(order);
        }
      }
    }
    advance(clockIn(months() + 1));
    months.incrementAndGet();
  }

  /** A decline that became known only after the clock had stopped is retried an hour later. */
  void letRetriesFallDue() throws InterruptedException {
    advance(startOf(months()).plus(Duration.ofDays(1)));
  }

  /** A restore has put the clock back, so it goes through the lost months again. */
  void catchUp() throws InterruptedException {
    desk.repeatCancellations(this::reach);
    reach(months());
  }

  private void reach(int month) throws InterruptedException {
    if (awaitClock().isBefore(clockIn(month))) {
      advance(clockIn(month));
      awaitClock();
    }
  }

  private void advance(Instant to) throws InterruptedException {
    client.post(account.apiKey(), "/v1/test-clock/advance", Map.of("to", to.toString()));
  }

  /** Returns the time at which it has come to rest. */
  private Instant awaitClock() throws InterruptedException {
    long began = System.nanoTime();
    while (System.nanoTime() - began < LONGEST_ADVANCE.toNanos()) {
      JsonNode clock = client.get(account.apiKey(), "/v1/test-clock");
      if (clock.required("status").asString().equals("ready")) {
        return Instant.parse(clock.required("now").asString());
      }
      Thread.sleep(BETWEEN_LOOKS_MILLIS);
    }
    throw new IllegalStateException("The clock of " + account.id() + " is still advancing");
  }
}
