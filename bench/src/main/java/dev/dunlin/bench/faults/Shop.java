package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.WebhookReceiver;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An account with a clock of its own, whose subscribers all renew on the first of the month. */
final class Shop {
  private static final OffsetDateTime START = OffsetDateTime.parse("2030-01-01T00:00:00Z");

  private final Account account;
  private final List<String> tokens;
  private final long priceAtom;
  private int months;

  private Shop(Account account, List<String> tokens, long priceAtom) {
    this.account = account;
    this.tokens = tokens;
    this.priceAtom = priceAtom;
  }

  /** Each subscriber has a card of their own, by which the gateway's book tells them apart. */
  static Shop open(
      ApiClient operator,
      int number,
      int subscribers,
      UnreliableGateway gateway,
      WebhookReceiver receiver) {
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
    List<String> tokens =
        IntStream.range(0, subscribers).mapToObj(n -> name + "-card" + n).toList();
    for (String token : tokens) {
      String customer = api.create("/v1/customers", Map.of("name", token));
      api.create(
          "/v1/payment-methods",
          Map.of("customer_id", customer, "processor_id", processor, "token", token));
      api.create(
          "/v1/subscriptions",
          Map.of("customer_id", customer, "items", List.of(Map.of("price_id", price))));
    }
    return new Shop(account, tokens, priceAtom);
  }

  String id() {
    return account.id();
  }

  int months() {
    return months;
  }

  /** Sends the clock past one more renewal, and does not wait for it to get there. */
  void billNextMonth(ApiClient node) {
    months++;
    advance(node, Duration.ofHours(3));
  }

  /** A decline that became known only after the clock had stopped is retried an hour later. */
  void letRetriesFallDue(ApiClient node) {
    advance(node, Duration.ofDays(1));
  }

  private void advance(ApiClient node, Duration intoTheMonth) {
    node.withKey(account.apiKey())
        .post(
            "/v1/test-clock/advance",
            Map.of("to", START.plusMonths(months).plus(intoTheMonth).toInstant().toString()));
  }

  /** What should have been charged, worked out without asking Dunlin. */
  Stream<String> debts() {
    return tokens.stream()
        .flatMap(
            token ->
                IntStream.rangeClosed(0, months)
                    .mapToObj(
                        month ->
                            debt(
                                token,
                                START.plusMonths(month).toLocalDate().toString(),
                                priceAtom)));
  }

  static String debt(String token, String periodStart, long amountAtom) {
    return "%d from %s for %s".formatted(amountAtom, token, periodStart);
  }
}
