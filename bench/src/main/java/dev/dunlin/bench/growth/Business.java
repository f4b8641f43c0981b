package dev.dunlin.bench.growth;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** A new account, whose clock stands at {@link #START}. */
final class Business {
  static final String START = "2030-01-02T00:00:00Z";

  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  /** Short, since some of what is waited for takes only a tenth of a second. */
  private static final int POLL_MILLIS = 20;

  final Node node;
  final String id;
  final ApiClient api;
  final ApiClient browser;

  Business(Node node) {
    Account account = node.newAccount(Map.of("name", "Benchmark", "frozen_time", START));
    this.node = node;
    this.id = account.id();
    this.api = node.client(account);
    this.browser =
        ApiClient.anonymous(node.baseUrl())
            .withHeader("Content-Type", "application/x-www-form-urlencoded");
  }

  /** They renew on 1 February. The function gives each one's customer a number. */
  void importSubscriptions(int count, IntUnaryOperator customer, String token) throws Exception {
    StringBuilder sheet =
        new StringBuilder(
            "id,email,amount,currency,interval,status,current_period_start,current_period_end,payment_token\n");
    for (int n = 0; n < count; n++) {
      sheet.append(
          "S-%1$d,billing%2$d@example.com,10.00,USD,month,active,2030-01-01,2030-02-01,%3$s:%2$d\n"
              .formatted(n, customer.applyAsInt(n), token));
    }
    String made =
        api.withHeader("Content-Type", "text/csv")
            .create("/v1/imports?kind=subscriptions", sheet.toString());
    await("/v1/imports/" + made, "completed");
    require(count, "subscription", "ACTIVE");
  }

  void advanceTo(String time) throws InterruptedException {
    api.post("/v1/test-clock/advance", Map.of("to", time));
    await("/v1/test-clock", "ready");
  }

  void await(String path, String status) throws InterruptedException {
    long began = System.nanoTime();
    while (!api.get(path).required("status").asString().equals(status)) {
      Check.equal(path + " in time", true, System.nanoTime() - began < LONGEST_WAIT.toNanos());
      Thread.sleep(POLL_MILLIS);
    }
  }

  void require(int count, String table, String status) throws SQLException {
    Check.equal(
        status + " rows of " + table,
        count,
        node.select(
            "select count(*) from " + table + " where account_id = ? and status = ?", id, status));
  }

  String portal(String customer) {
    return api.post("/v1/portal/sessions", Map.of("customer_id", customer))
        .required("url")
        .asString();
  }

  String paymentPage(String customer) {
    return portal(customer).replace("?token=", "/payment-method?token=");
  }

  void visit(String page) {
    Check.equal("a page's status", 200, browser.send("GET", page, null).status());
  }

  void audit() {
    Check.equal(
        "audit violations",
        "[]",
        node.operator().get("/v1/audit?account_id=" + id).required("violations"));
  }
}
