package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.harness.Timed;
import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Poll;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Bills an account whose subscriptions all fall due together, and receives their webhooks. */
final class Burst implements AutoCloseable {
  /** What a month's invoices come to. */
  record Owed(int invoices, long atoms) {
    @Override
    public String toString() {
      return invoices + " for " + atoms;
    }
  }

  static final OffsetDateTime START = OffsetDateTime.parse("2030-01-01T00:00:00Z");

  private static final List<String> EVENTS =
      List.of("invoice.created", "payment.succeeded", "invoice.paid");
  private static final Duration LONGEST = Duration.ofMinutes(30);

  private final Node node;
  private final Account account;
  private final ApiClient api;
  private final Set<String> verified = ConcurrentHashMap.newKeySet();
  private final WebhookReceiver receiver;
  private int month;

  Burst(Node node) throws IOException {
    this.node = node;
    account =
        node.newAccount(Map.of("name", "Benchmark", "frozen_time", START.toInstant().toString()));
    api = node.client(account);
    receiver =
        new WebhookReceiver(
            webhook -> {
              if (webhook.verified()) {
                verified.add(webhook.id());
              }
            });
    api.create(
        "/v1/webhook-endpoints",
        Map.of("url", receiver.url().toString(), "secret", receiver.secret(), "events", EVENTS));
  }

  ApiClient api() {
    return api;
  }

  String accountId() {
    return account.id();
  }

  Timed signUp(Subscribers subscribers, int count) throws Exception {
    return untilDelivered(count, () -> subscribers.signUp(count));
  }

  /** Moves to just before the next month, which logs its {@code invoice.upcoming} events. */
  Timed announce(int count) throws Exception {
    month++;
    return Timed.of(
        node,
        count,
        () -> {
          advanceTo(due().minusSeconds(1));
          Check.equal("notices logged in time", true, Poll.until(LONGEST, this::isReady));
        });
  }

  /** Bills the month that has been announced. */
  Timed renew(int count) throws Exception {
    return untilDelivered(count, () -> advanceTo(due().plusHours(1)));
  }

  void checkInvoices(Owed owed) throws SQLException {
    Check.equal(
        "invoices paid",
        owed,
        node.select(
            "select count(*) || ' for ' || coalesce(sum(paid_atom), 0) from invoice where account_id = ? and status = 'PAID' and period_start = ?",
            account.id(),
            due()));
  }

  void checkSandboxBook(Owed owed) throws SQLException {
    Check.equal(
        "charges in the processor's book",
        owed,
        node.select(
            "select count(*) || ' for ' || coalesce(sum(amount_atom), 0) from sandbox_charge where account_id = ? and created_at >= ?",
            account.id(),
            due()));
  }

  @Override
  public void close() {
    receiver.close();
  }

  private Timed untilDelivered(int invoices, Timed.Work start) throws Exception {
    verified.clear();
    Timed timed =
        Timed.of(
            node,
            invoices,
            () -> {
              start.run();
              Poll.until(LONGEST, () -> verified.size() >= invoices * EVENTS.size());
            });
    Check.equal("events delivered and verified", invoices * EVENTS.size(), verified.size());
    return timed;
  }

  private OffsetDateTime due() {
    return START.plusMonths(month);
  }

  private void advanceTo(OffsetDateTime time) {
    api.post("/v1/test-clock/advance", Map.of("to", time.toInstant().toString()));
  }

  private boolean isReady() {
    return api.get("/v1/test-clock").required("status").asString().equals("ready");
  }
}
