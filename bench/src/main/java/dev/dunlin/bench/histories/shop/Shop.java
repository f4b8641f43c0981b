package dev.dunlin.bench.histories.shop;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;

/** A sandbox account with one customer, whose cards are at a gateway of its own. */
public final class Shop implements AutoCloseable {
  /** Dunlin has not come to a state that it should have. */
  public static final class NoProgress extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoProgress(String awaited) {
      super("waited in vain for " + awaited);
    }
  }

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration POLL = Duration.ofMillis(15);

  public final ApiClient operator;
  public final String accountId;
  public final ApiClient api;
  public final ApiClient visitor;
  public final Catalog catalog;
  public final String customer;
  public final Gateway gateway;
  private final JsonNode processor;
  private final List<JsonNode> events = new ArrayList<>();
  private String cursor = "";

  public Shop(URI baseUrl, String operatorKey, Instant start) throws IOException {
    operator = new ApiClient(baseUrl, operatorKey);
    Account account =
        Account.create(operator, Map.of("name", "History", "frozen_time", start.toString()));
    accountId = account.id();
    api = operator.withKey(account.apiKey());
    visitor = ApiClient.anonymous(baseUrl);
    catalog = new Catalog(api);
    customer = api.create("/v1/customers", Map.of("name", "Example Ltd"));
    gateway = new Gateway();
    processor = api.post("/v1/processors", gateway.asProcessor());
  }

  /** The card becomes the customer's default. */
  public String addCard(String token) {
    return api.create(
        "/v1/payment-methods",
        Map.of(
            "customer_id",
            customer,
            "processor_id",
            text(processor, "id"),
            "token",
            token,
            "make_default",
            true));
  }

  /** Returns once all the billing on the way is done. */
  public void advanceTo(Instant target) {
    api.post("/v1/test-clock/advance", Map.of("to", target.toString()));
    await("the clock", () -> is(api.get("/v1/test-clock"), "status", "ready"));
  }

  /** The gateway gives an entry a new status, and Dunlin is waited for until it follows. */
  public void report(Gateway.Entry entry, Gateway.Status status) {
    decide(entry, status);
    await(entry + " to be " + status, () -> shows(entry, status));
  }

  /**
   * The bank returns a payment. Where Dunlin leaves that to the operator, they get the money again,
   * and the answer is false.
   */
  public boolean returnCharge(Gateway.Entry charge) {
    decide(charge, Gateway.Status.FAILED);
    await(
        "the return of " + charge, () -> shows(charge, Gateway.Status.FAILED) || isFlagged(charge));
    boolean isReturned = shows(charge, Gateway.Status.FAILED);
    if (!isReturned) {
      gateway.decide(charge, Gateway.Status.SUCCEEDED);
    }
    return isReturned;
  }

  /** Sends the webhooks for the answers that were lost. Returns whether there were any. */
  public boolean reportLostAnswers() {
    List<Gateway.Entry> lost = gateway.takeUnanswered();
    lost.forEach(entry -> report(entry, entry.status()));
    return !lost.isEmpty();
  }

  /** The events since this was last called. */
  public List<JsonNode> readFeed() {
    int known = events.size();
    JsonNode page;
    do {
      page = api.get("/v1/events/feed?limit=100" + cursor);
      events.addAll(each(page, "data"));
      cursor = "&cursor=" + text(page, "next_cursor");
    } while (page.required("has_more").asBoolean());
    return List.copyOf(events.subList(known, events.size()));
  }

  public List<JsonNode> events(String type) {
    return events.stream().filter(event -> is(event, "type", type)).toList();
  }

  public List<JsonNode> invoices() {
    return oldestFirst("/v1/invoices");
  }

  public List<JsonNode> oldestFirst(String path) {
    List<JsonNode> all = new ArrayList<>(api.list(path));
    Collections.reverse(all);
    return all;
  }

  @Override
  public void close() {
    gateway.close();
  }

  private void decide(Gateway.Entry entry, Gateway.Status status) {
    gateway.decide(entry, status);
    gateway.sendWebhook(visitor, URI.create(text(processor, "webhook_url")).getPath(), entry);
  }

  private boolean shows(Gateway.Entry entry, Gateway.Status status) {
    String path = (entry.isCharge() ? "/v1/charges/" : "/v1/payments/refunds/") + entry.key();
    return is(api.get(path), "status", status.toString());
  }

  private boolean isFlagged(Gateway.Entry charge) {
    return operator.list("/v1/findings?account_id=" + accountId).stream()
        .anyMatch(
            finding ->
                is(finding, "kind", "charge_mismatch") && is(finding, "object_id", charge.key()));
  }

  private static void await(String what, BooleanSupplier condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    do {
      if (Instant.now().isAfter(deadline)) {
        throw new NoProgress(what);
      }
      LockSupport.parkNanos(POLL.toNanos());
    } while (!condition.getAsBoolean());
  }
}
