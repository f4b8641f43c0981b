package dev.dunlin.bench.operations;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Growth;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.ServerOption;
import dev.dunlin.cli.client.Account;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the export of an event log, and of one ten times as long. */
@Command(
    name = "export",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Time of an export as the account grows.")
public final class Export implements Callable<Integer> {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Mixin ServerOption server = new ServerOption();

  @Option(names = "--rows")
  int rows = 1_000_000;

  @Option(names = "--accept", description = "text/csv or application/x-ndjson.")
  String accept = "text/csv";

  @Override
  public Integer call() throws Exception {
    try (Node node = server.start()) {
      int tenth = rows / 10;
      Account small = account(node, tenth);
      Account large = account(node, rows);
      run(node, small, tenth);
      Duration few = run(node, small, tenth);
      Duration many = run(node, large, rows);
      System.out.printf("%s, events exported as %s%n", server, accept);
      Growth.print(tenth, few, rows, many);
      System.out.printf("  live heap afterwards  %d MB%n", node.liveHeapBytes() >> 20);
    }
    return 0;
  }

  private static Account account(Node node, int events) throws SQLException {
    Account account = node.newAccount(Map.of("name", "Benchmark"));
    node.client(account)
        .create("/v1/customers", Map.of("name", "Example Ltd", "email", "billing@example.com"));
    Check.equal("copies", events - 1, node.select(Reconcile.COPY_EVENT, events - 1, account.id()));
    return account;
  }

  private Duration run(Node node, Account account, int count)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(node.baseUrl().resolve("/v1/exports/events"))
            .header("Authorization", "Bearer " + account.apiKey())
            .header("Accept", accept)
            .build();
    long began = System.nanoTime();
    HttpResponse<Stream<String>> answer = HTTP.send(request, HttpResponse.BodyHandlers.ofLines());
    Check.equal("status", 200, answer.statusCode());
    try (Stream<String> lines = answer.body()) {
      Check.equal("rows", count, lines.filter(line -> line.contains("Example Ltd")).count());
    }
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
