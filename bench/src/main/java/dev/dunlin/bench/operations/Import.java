package dev.dunlin.bench.operations;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Growth;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ResourceUsage;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** Times the import of a sheet of subscriptions, and of one ten times as long. */
@Command(
    name = "import",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Time of an import as the file grows.")
public final class Import implements Callable<Integer> {
  private static final Duration LONGEST_RUN = Duration.ofMinutes(15);
  private static final int POLL_MILLIS = 200;

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--subscriptions")
  int subscriptions = 100_000;

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start()) {
      int tenth = subscriptions / 10;
      run(node, tenth);
      Duration few = run(node, tenth);
      Duration many = run(node, subscriptions);
      node.requireCleanAudit();
      System.out.printf("%s, subscriptions imported, each with a new customer and card%n", server);
      Growth.print(tenth, few, subscriptions, many);
      System.out.printf("  live heap afterwards  %d MB%n", node.liveHeapBytes() >> 20);
    }
    return 0;
  }

  /** Into a new account, from the start of the upload until the import has completed. */
  private static Duration run(Node node, int count)
      throws IOException, SQLException, InterruptedException {
    Account account =
        node.newAccount(Map.of("name", "Benchmark", "frozen_time", "2027-03-01T00:00:00Z"));
    ApiClient api = node.client(account).withHeader("Content-Type", "text/csv");
    String sheet = sheet(count);
    ResourceUsage before = node.usage();
    long began = System.nanoTime();
    String path = "/v1/imports/" + api.create("/v1/imports?kind=subscriptions", sheet);
    JsonNode state;
    do {
      Thread.sleep(POLL_MILLIS);
      state = api.get(path);
    } while (state.required("status").asString().startsWith("start")
        && System.nanoTime() - began < LONGEST_RUN.toNanos());
    Duration took = Duration.ofNanos(System.nanoTime() - began);
    ResourceUsage used = node.usage().since(before);
    Check.equal("the import", "completed", state.required("status").asString());
    Check.equal("rows created", count, state.required("created_count"));
    for (String table : new String[] {"customer", "payment_method", "subscription", "due_work"}) {
      Check.equal(
          table,
          count,
          node.select("select count(*) from " + table + " where account_id = ?", account.id()));
    }
    Check.equal(
        "invoices",
        0,
        node.select("select count(*) from invoice where account_id = ?", account.id()));
    System.err.printf(
        "%d rows: %d ms; CPU %d ms in the server, %d ms in PostgreSQL%n",
        count, took.toMillis(), used.server().toMillis(), used.database().toMillis());
    return took;
  }

  private static String sheet(int count) {
    StringBuilder sheet =
        new StringBuilder(
            "email,name,external_id,amount,currency,interval,quantity,status,current_period_start,current_period_end,payment_token\n");
    for (int n = 0; n < count; n++) {
      LocalDate start = LocalDate.of(2027, 2, 2 + n % 27);
      sheet.append(
          "billing%1$d@example.com,Company %1$d,C-%1$d,%2$d.00,USD,month,%3$d,active,%4$s,%5$s,tok_ok:%1$d\n"
              .formatted(n, 10 + 10 * (n % 3), 1 + n % 5, start, start.plusMonths(1)));
    }
    return sheet.toString();
  }
}
