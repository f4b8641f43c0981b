package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What happens to many subscriptions of one customer takes no query for each of them. */
@RunsAlone
class BatchQueriesIT extends BillingFixture {

  /** More than two of the turns in which a deletion takes them. */
  private static final int SUBSCRIPTIONS = 45;

  private Sandbox shop;
  private String customer;
  private List<String> subscriptions;

  @BeforeEach
  void subscribe() {
    shop = shop("2027-01-01");
    customer = shop.customer("tok_ok");
    String price = shop.monthlyPrice(1000);
    subscriptions =
        IntStream.range(0, SUBSCRIPTIONS).mapToObj(n -> shop.subscribe(customer, price)).toList();
  }

  @Test
  void declinesRetriesAndThePortalReadEachTableOnce() throws IOException {
    shop.payWith(customer, "tok_insufficient_funds");
    shop.advanceTo("2027-02-01T00:30");

    StatementLog declined = logOf(() -> shop.advanceTo("2027-02-01T01:00"));
    String portal =
        text(shop.api().post("/v1/portal/sessions", Map.of("customer_id", customer)), "url");
    ApiClient browser = ApiClient.anonymous(deployed().baseUrl());
    StatementLog shown =
        logOf(() -> assertThat(browser.send("GET", portal, null).status()).isEqualTo(200));
    shop.payWith(customer, "tok_ok:new");
    StatementLog retried = logOf(() -> shop.advanceTo("2027-02-01T02:00"));

    assertThat(reads(declined, "update charge"))
        .contains("1 select payment_method", "1 select subscription")
        .allMatch(read -> read.startsWith("1 "));
    assertThat(reads(shown, "select charge"))
        .contains("1 select charge", "1 select payment_intent");
    assertThat(reads(retried, "insert charge"))
        .contains("1 select payment_intent", "1 select subscription")
        .allMatch(read -> read.startsWith("1 "));
    assertThat(reads(retried, "update charge"))
        .contains("2 select invoice")
        .allMatch(read -> read.startsWith("1 ") || read.equals("2 select invoice"));
    assertThat(table(shop.api().list("/v1/subscriptions"), "status")).containsOnly("active");
  }

  @Test
  void aDeletionTakesThemInTurnsAndLosesNoChange() throws IOException {
    for (String subscription : subscriptions) {
      shop.api()
          .create(
              "/v1/invoice-items",
              Map.of("customer_id", customer, "subscription_id", subscription, "amount_atom", -7));
    }

    StatementLog log = logOf(() -> shop.api().delete("/v1/customers/" + customer));

    // Those that name the card, then the ids of all, and then three turns.
    assertThat(reads(log, "update subscription")).contains("5 select subscription");
    assertThat(table(shop.api().list("/v1/subscriptions"), "status")).containsOnly("cancelled");
    assertThat(table(shop.api().list("/v1/invoices"), "total_amount_atom", "status"))
        .filteredOn("-7 paid"::equals)
        .hasSize(SUBSCRIPTIONS);
    assertThat(shop.api().list("/v1/invoice-items?pending=true")).isEmpty();
  }

  private static StatementLog logOf(Runnable work) throws IOException {
    return StatementLog.of(Database.of(deployed()), work);
  }

  private List<String> reads(StatementLog log, String statement) {
    return log.transactionWith(statement, shop.id()).stream()
        .filter(counted -> counted.contains(" select "))
        .toList();
  }
}
