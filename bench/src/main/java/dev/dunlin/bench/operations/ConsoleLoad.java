package dev.dunlin.bench.operations;

import dev.dunlin.bench.billing.GrownAccount;
import dev.dunlin.bench.billing.SeedBusiness;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.bench.harness.Sink;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times every page of the console, grows the account, and times them again. */
@Command(
    name = "console",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Each console page with few subscriptions and with many.")
public final class ConsoleLoad implements Callable<Integer> {
  private static final int MOST_TIMES = 3;

  /** What no link leads to: searches, and filters that are typed. */
  private static final List<String> TYPED =
      List.of(
          "",
          "reports",
          "webhooks",
          "search?q=company",
          "search?q=example.com",
          "search?q=billing7",
          "search?q=nobody",
          "search?q=ompany",
          "search?q=billing7+company",
          "search?q=000150",
          "customers?name=company",
          "subscriptions?customer=company",
          "invoices?customer=billing7@example.com",
          "payments?customer=billing7@example.com&status=succeeded");

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--few", description = "Subscriptions at first: a multiple of 100, from 200.")
  int few = 1000;

  @Option(names = "--many", description = "Subscriptions afterwards.")
  int many = 100_000;

  @Option(names = "--warm-up", description = "Seconds of browsing before the first timing.")
  int warmUp = 20;

  @Option(
      names = "--rounds",
      description = "Requests for each page, of which the median is reported.")
  int rounds = 7;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start();
        Sink sink = new Sink()) {
      GrownAccount account = GrownAccount.of(node, SeedBusiness.open(node, sink), many);
      account.growTo(few);
      ConsoleReader console = ConsoleReader.signIn(node.credentials(), account.id());
      List<String> starts = new ArrayList<>(TYPED);
      starts.addAll(account.oldestPages());
      List<String> pages = console.crawl(starts);
      long until = System.nanoTime() + Duration.ofSeconds(warmUp).toNanos();
      while (System.nanoTime() < until) {
        medians(console, pages, 1);
      }
      Map<String, Long> before = medians(console, pages, rounds);
      account.growTo(many);
      Map<String, Long> after = medians(console, pages, rounds);
      return report(before, after) <= MOST_TIMES ? 0 : 1;
    }
  }

  /** Round by round, so that a pause of the machine falls on different pages each time. */
  private static Map<String, Long> medians(ConsoleReader console, List<String> pages, int count)
      throws IOException, InterruptedException {
    Map<String, List<Long>> nanos = new LinkedHashMap<>();
    for (int round = 0; round < count; round++) {
      for (String page : pages) {
        long began = System.nanoTime();
        console.read(page);
        nanos.computeIfAbsent(page, first -> new ArrayList<>()).add(System.nanoTime() - began);
      }
    }
    Map<String, Long> medians = new LinkedHashMap<>();
    nanos.forEach(
        (page, times) -> {
          Collections.sort(times);
          medians.put(page, times.get(count / 2));
        });
    return medians;
  }

  /** Returns the largest ratio. */
  private double report(Map<String, Long> before, Map<String, Long> after) {
    record Row(String page, double few, double many) {
      double ratio() {
        return many / few;
      }
    }
    List<Row> rows =
        before.entrySet().stream()
            .map(
                page ->
                    new Row(
                        ConsoleReader.kind(page.getKey()),
                        page.getValue() / 1e6,
                        after.getOrDefault(page.getKey(), 0L) / 1e6))
            .sorted(Comparator.comparingDouble(Row::ratio))
            .toList();
    System.out.printf(
        "%s, %d pages, median ms of %d requests%n%9d %9d  ratio%n",
        server, rows.size(), rounds, few, many);
    rows.forEach(
        row ->
            System.out.printf(
                "%9.1f %9.1f %6.2f  %s%n", row.few(), row.many(), row.ratio(), row.page()));
    double largest = rows.get(rows.size() - 1).ratio();
    System.out.printf(
        "median ratio %.2f, largest %.2f, limit %d%n",
        rows.get(rows.size() / 2).ratio(), largest, MOST_TIMES);
    return largest;
  }
}
