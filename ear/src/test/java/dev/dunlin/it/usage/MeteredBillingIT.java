package dev.dunlin.it.usage;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.Together;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Usage is billed in arrears, and once. */
class MeteredBillingIT extends UsageFixture {
  private static final String TIERS =
      "'tiers':[{'up_to':10,'unit_amount_atom':100},{'unit_amount_atom':50}]";

  private final String meter = create("meters", "{'name':'Calls'}");

  @Test
  void usageIsBilledWithTheNextPeriodAndLateUsageAtItsOwnPeriodsTiers() {
    String subscription =
        create(
            "subscriptions",
            "{'customer_id':'%s','items':[{'price_id':'%s'},{'price_id':'%s'}]}",
            customer,
            shop.monthlyPrice(2000),
            metered("'pricing_model':'graduated'," + TIERS));
    String path = "subscriptions/" + subscription;
    use(8, "2027-04-01");
    assertThat(shows(path + "/usage", "items.0.quantity", "items.0.period_end", "amount_atom"))
        .isEqualTo("8 2027-05-01 800");
    assertThat(shows(path + "/preview", "total_amount_atom")).isEqualTo("2800");

    shop.advanceTo("2027-05-01");
    use(4, "2027-04-30T23:59:59");
    use(1, "2027-05-01");
    shop.advanceTo("2027-05-02");
    use(3, "2027-04-10");
    assertThat(
            table(
                api.get("/v1/" + path + "/usage").required("items").valueStream().toList(),
                "amount_atom",
                "late"))
        .containsExactly("100 false", "150 true");
    shop.advanceTo("2027-07-02");

    assertThat(lines(subscription, 1)).containsExactly("1 2000", "8 800", "4 300");
    assertThat(lines(subscription, 2)).containsExactly("1 2000", "1 100", "3 150");
    assertThat(invoices(subscription))
        .containsExactly("2000 paid", "3100 paid", "2250 paid", "2000 paid");
    assertThat(table(shop.events("invoice.upcoming"), "data.total_amount_atom"))
        .containsExactly("2800", "2250", "2000");
  }

  @Test
  void lateUsageThatReachesACheaperVolumeIsACredit() {
    String subscription = shop.subscribe(customer, metered("'pricing_model':'volume'," + TIERS));
    use(10, "2027-04-01");
    shop.advanceTo("2027-05-02");
    use(5, "2027-04-02");
    use(7, "2027-05-02");
    shop.advanceTo("2027-06-02");

    assertThat(invoices(subscription)).containsExactly("0 paid", "1000 paid", "450 paid");
  }

  @Test
  void usageIsDiscountedAndTaxedAlsoWhenItJoinsTheDraft() {
    String subscription =
        shop.subscribe(
            customer,
            metered("'unit_amount_decimal':'0.5'"),
            Map.of(
                "coupon_id",
                    create("coupons", "{'name':'Tenth','percent_off':10,'duration':'forever'}"),
                "tax_rate_ids", List.of(create("tax-rates", "{'name':'VAT','percent':20}"))));
    use(1000, "2027-04-01");
    shop.advanceTo("2027-05-01");
    use(1000, "2027-04-02");
    shop.advanceTo("2027-05-02");

    assertThat(invoices(subscription)).containsExactly("0 paid", "1080 paid");
  }

  @Test
  void cancellingBillsAllUsageAndWhatComesAfterwardsGetsItsOwnInvoice() {
    String subscription = shop.subscribe(customer, metered("'unit_amount_atom':10"));
    String path = "subscriptions/" + subscription;
    use(5, "2027-04-01");
    shop.advanceTo("2027-05-01T00:30");
    use(2, "2027-05-01T00:30");

    assertThat(text(post(path + "/cancel", "{'is_preview':true}"), "invoices.0.total_amount_atom"))
        .isEqualTo("70");
    post(path + "/cancel", "{}");
    shop.advanceTo("2027-05-02");
    use(3, "2027-04-20");
    use(900, "2027-05-02");
    assertThat(shows(path + "/usage", "amount_atom")).isEqualTo("30");
    shop.advanceTo("2027-05-03");

    assertThat(invoices(subscription)).containsExactly("0 paid", "50 void", "70 paid", "30 paid");
  }

  @Test
  void aTrialIsFreeAndAPauseOnlyPutsTheBillOff() {
    String subscription =
        shop.subscribe(
            customer,
            metered("'unit_amount_atom':10"),
            Map.of("trial_end", Sandbox.utc("2027-05-01")));
    String path = "subscriptions/" + subscription;
    use(100, "2027-04-01");
    assertThat(shows(path + "/usage", "items.0.quantity", "amount_atom")).isEqualTo("100 0");
    shop.advanceTo("2027-05-10");
    use(5, "2027-05-10");
    post(path + "/pause", "{'pause_behavior':'pause_immediately'}");
    shop.advanceTo("2027-06-16");
    use(2, "2027-06-10");
    post(path + "/resume", "{}");
    use(1, "2027-06-16");
    post(path + "/cancel", "{'cancel_at_period_end':true}");
    shop.advanceTo("2027-07-02");

    assertThat(invoices(subscription)).containsExactly("0 paid", "0 paid", "70 paid", "10 paid");
  }

  @Test
  void eachPriceBillsTheTimeThatItWasOnTheSubscription() {
    String subscription = shop.subscribe(customer, shop.monthlyPrice(1000));
    String path = "subscriptions/" + subscription;
    use(900, "2027-04-01");
    shop.advanceTo("2027-04-05");
    send(
        "PATCH",
        path + "/items",
        "{'items':[{'price_id':'%s'}]}",
        metered("'unit_amount_atom':10"));
    use(5, "2027-04-05");
    shop.advanceTo("2027-04-10");
    send(
        "PATCH",
        path + "/items",
        "{'items':[{'id':'%s','price_id':'%s'}]}",
        shows(path, "items.1.id"),
        metered("'unit_amount_atom':20"));
    use(7, "2027-04-10");
    shop.advanceTo("2027-04-20");
    post(
        path + "/change-plan",
        "{'items':[{'price_id':'%s'}],'effective':'now'}",
        metered("'unit_amount_atom':30"));
    use(1, "2027-04-20");
    shop.advanceTo("2027-05-21");

    assertThat(lines(subscription, 2)).containsExactly("5 50", "7 140", "1 30");
  }

  @Test
  void aMeterIsBilledByOneItemOfOneSubscription() {
    String price = metered("'unit_amount_atom':10");
    String body = "{'customer_id':'%s','items':[%s]}";
    String item = "{'price_id':'" + price + "'}";

    assertRefused(
        send("POST", "subscriptions", body, customer, item.replace("}", ",'quantity':2}")),
        400,
        "items[0].quantity");
    assertRefused(
        send(
            "POST",
            "subscriptions",
            body,
            customer,
            item + "," + item.replace(price, metered("'unit_amount_atom':1"))),
        400,
        "items[1].price_id");
    String first = shop.subscribe(customer, price);
    assertRefused(send("POST", "subscriptions", body, customer, item), 400, "items");
    use(5, "2027-04-01");
    post("subscriptions/" + first + "/cancel", "{}");
    String second = shop.subscribe(customer, price);
    shop.advanceTo("2027-05-02");

    assertThat(invoices(first)).containsExactly("0 paid", "50 paid");
    assertThat(invoices(second)).containsExactly("0 paid", "0 paid");
  }

  @Test
  void usageBeyondTheLargestAmountIsFlaggedAndStopsNothing() {
    String subscription = shop.subscribe(customer, metered("'unit_amount_atom':2"));
    use(9_007_199_254_740_991L, "2027-04-01");
    shop.advanceTo("2027-05-02");

    assertThat(invoices(subscription)).containsExactly("0 paid", "0 paid");
    assertThat(table(deployed().operator().list("/v1/findings"), "kind", "object_id"))
        .contains("usage_too_large " + subscription);
  }

  @Test
  void aBatchThatCommitsWhileItsPeriodIsClosedIsBilledOnce() throws SQLException {
    String subscription = shop.subscribe(customer, metered("'unit_amount_atom':1"));
    Database database = Database.of(deployed());
    CompletableFuture<JsonNode> slow;
    try (Connection holder = database.begin()) {
      // An uncommitted event with the last id holds the batch when it has stored its first.
      Database.run(
          holder, "insert into usage_event values (now(), 0, 0, ?, 'z', '', '')", shop.id());
      String pid = Database.run(holder, "select pg_backend_pid()").get(0);
      slow =
          CompletableFuture.supplyAsync(
              () -> report(event("a", 5, "2027-04-01") + "," + event("z", 7, "2027-04-01")));
      patiently().until(() -> !database.blockedBy(pid).isEmpty());
      post("subscriptions/" + subscription + "/cancel", "{}");
      holder.rollback();
    }
    assertThat(text(slow.join(), "accepted_count")).isEqualTo("2");
    shop.advanceTo("2027-04-02");

    assertThat(invoices(subscription)).containsExactly("0 paid", "12 paid");
  }

  @Test
  void overlappingBatchesThatRaceRenewalsAreBilledOnce() {
    String subscription = shop.subscribe(customer, metered("'unit_amount_atom':1"));

    List<Integer> accepted =
        Together.run(
            4,
            sender -> {
              if (sender == 0) {
                shop.advanceTo("2027-08-02");
                return 0;
              }
              return IntStream.range(0, 15).map(batch -> sendSharedBatch(batch, sender)).sum();
            });
    post("subscriptions/" + subscription + "/cancel", "{}");

    assertThat(accepted.stream().mapToInt(count -> count).sum()).isEqualTo(300);
    assertThat(
            shop.invoices(subscription).stream()
                .mapToLong(invoice -> invoice.required("paid_amount_atom").asLong())
                .sum())
        .isEqualTo(900);
  }

  @Test
  void theAuditFindsUsageThatWasNotBilled() {
    String subscription = shop.subscribe(customer, metered("'unit_amount_atom':1"));
    use(5, "2027-04-01");
    post("subscriptions/" + subscription + "/cancel", "{}");
    Database database = Database.of(deployed());

    database.run("update usage_event set quantity = 6 where account_id = ?", shop.id());
    assertThat(violations()).containsExactly("usage_is_billed_once " + subscription);
    database.run("update usage_event set quantity = 5 where account_id = ?", shop.id());
  }

  /** Every sender sends the same events, each in an order of its own. */
  private int sendSharedBatch(int batch, int sender) {
    return report(
            IntStream.range(0, 20)
                .mapToObj(n -> event(batch + "-" + (n + 7 * sender) % 20, 3, "2027-04-01"))
                .collect(Collectors.joining(",")))
        .required("accepted_count")
        .asInt();
  }

  private String metered(String fields) {
    return monthly("'meter_id':'" + meter + "'," + fields);
  }

  private void use(long quantity, String time) {
    assertThat(text(report(event(UUID.randomUUID().toString(), quantity, time)), "accepted_count"))
        .isEqualTo("1");
  }

  private String event(String id, long quantity, String time) {
    return json(
        "{'id':'%s','meter_id':'%s','customer_id':'%s','quantity':%d,'timestamp':'%s'}",
        id, meter, customer, quantity, Sandbox.utc(time));
  }

  private JsonNode report(String events) {
    return post("usage-events", "{'events':[%s]}", events);
  }
}
