package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.WebhookReceiver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** The shops, each acting in the background, so that their requests meet the faults. */
final class Business implements AutoCloseable {
  /** Something that a shop does. */
  interface Task {
    void run(Shop shop) throws InterruptedException;
  }

  static final int SHOPS = 20;

  private static final int SIGN_UPS_AT_ONCE = 8;
  private static final int SHOPS_AT_A_TIME = 2;

  private final Cluster cluster;
  private final RetryingClient client;
  private final List<Shop> shops = new ArrayList<>();
  private final Map<Shop, CompletableFuture<?>> latestTasks = new HashMap<>();
  private final AtomicInteger failures = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Business(Cluster cluster) {
    this.cluster = cluster;
    this.client = new RetryingClient(cluster.servers());
  }

  void open(int subscriptions, UnreliableGateway gateway, WebhookReceiver receiver, long seed)
      throws InterruptedException, ExecutionException {
    List<Callable<Shop>> openings = new ArrayList<>();
    for (int n = 0; n < SHOPS; n++) {
      int number = n;
      int size = (subscriptions + number) / SHOPS;
      ApiClient operator = cluster.operator(cluster.servers().get(n % cluster.servers().size()));
      openings.add(() -> Shop.open(operator, number, size, gateway, receiver, client, seed));
    }
    ExecutorService clients = Executors.newFixedThreadPool(SIGN_UPS_AT_ONCE);
    try {
      for (Future<Shop> shop : clients.invokeAll(openings)) {
        shops.add(shop.get());
      }
    } finally {
      clients.shutdownNow();
    }
  }

  List<Shop> shops() {
    return shops;
  }

  RetryingClient client() {
    return client;
  }

  /** A shop whose clock is still moving may be waiting for a dead node's lease, so others go. */
  void billMore(Server node) {
    client.prefer(node);
    List<String> idle = cluster.query("select id from account where clock_target is null");
    shops.stream()
        .filter(shop -> idle.contains(shop.id()) && latestTask(shop).isDone())
        .sorted(Comparator.comparingInt(Shop::months))
        .limit(SHOPS_AT_A_TIME)
        .forEach(shop -> begin(shop, Shop::billNextMonth));
  }

  /** Returns when every shop has done it, and all that it had begun before. */
  void inEachShop(Task task) {
    shops.forEach(shop -> begin(shop, task));
    finishTasks();
  }

  void finishTasks() {
    latestTasks.values().forEach(CompletableFuture::join);
  }

  /** Whether Dunlin has refused none of the shops' requests, all of which are valid. */
  boolean wasServed() {
    return failures.get() == 0;
  }

  void report() {
    Report.line(
        "the business's orders",
        shops.stream()
            .flatMap(shop -> shop.desk().orders().stream())
            .collect(Collectors.groupingBy(Business::kindOf, TreeMap::new, Collectors.counting())));
    client.report();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private void begin(Shop shop, Task task) {
    latestTasks.put(shop, latestTask(shop).thenRunAsync(() -> run(shop, task), threads));
  }

  private void run(Shop shop, Task task) {
    try {
      task.run(shop);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException failure) {
      failures.incrementAndGet();
      Report.progress("A REQUEST FAILED in " + shop.id() + ": " + failure);
    }
  }

  private CompletableFuture<?> latestTask(Shop shop) {
    return latestTasks.getOrDefault(shop, CompletableFuture.completedFuture(shop));
  }

  private static String kindOf(Order order) {
    if (order instanceof Order.Cancellation cancellation) {
      return cancellation.isImmediate() ? "immediate cancellations" : "planned cancellations";
    }
    return "refunds";
  }
}
