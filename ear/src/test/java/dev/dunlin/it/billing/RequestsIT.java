package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.Sandbox.utc;
import static dev.dunlin.it.billing.TestSubscription.assertWrongState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the subscription routes accept and refuse. */
class RequestsIT extends BillingFixture {
  private static final String BAD_CREATIONS =
      """
      items[0].quantity    'items':[{'price_id':'$usd','quantity':-1}]
      items[0].quantity    'items':[{'price_id':'$huge','quantity':2}]
      items[1].price_id    'items':[{'price_id':'$usd'},{'price_id':'$eur'}]
      items[1].price_id    'items':[{'price_id':'$usd'},{'price_id':'$yearly'}]
      items[0]             'items':[null]
      items                'items':[]
      currency             $items,'currency':'EUR'
      billing_interval     $items,'billing_interval':'year'
      period_start         $items,'period_start':$past
      trial_end            $items,'trial_end':$past
      billing_cycle_anchor $items,'billing_cycle_anchor':$past
      trial_period_days    $items,'trial_period_days':3,'trial_end':$future
      contract_auto_renew  $items,'contract_auto_renew':true
      net_d                $items,'net_d':-1
      """;
  private static final String BAD_CHANGES =
      """
      resumption_date   POST  /pause                 'pause_for_cycles':1,'resumption_date':$future
      resumption_date   POST  /pause                 'resumption_date':$past
      refund_option     POST  /cancel                'refund_option':'half'
      refund_option     POST  /cancel                'refund_option':'full','cancel_at_period_end':true
      cancel_at         POST  /schedule-cancellation 'cancel_at':$past
      next_billing_date POST  /reschedule-billing    'next_billing_date':$past
      effective         POST  /change-plan           $items
      items[0].price_id POST  /change-plan           'items':[{'price_id':'$eur'}],'effective':'now'
      items[0].price_id PATCH /items                 'items':[{'price_id':'$yearly'}]
      items[0].quantity PATCH /items                 'items':[{'price_id':'$huge'}]
      items[0].id       PATCH /items                 'items':[{'id':'si_other','quantity':2}]
      items             PATCH /items                 'items':[{'id':'$own','deleted':true}]
      """;

  /** A field of the answer, its value, and the request. */
  private static final String ACTIONS =
      """
      status               paused     POST   /pause   {'pause_behavior':'pause_immediately'}
      status               active     POST   /resume  -
      pause_at_period_end  true       POST   /pause   {'pause_behavior':'pause_at_end'}
      resumption_date      2026-05-01 POST   /pause   {'pause_behavior':'pause_at_end','resumption_date':'2026-05-01T00:00:00Z'}
      resumption_date      2026-05-01 POST   /pause   {'pause_behavior':'pause_immediately','pause_for_cycles':2}
      status               active     POST   /resume  -
      cancel_at            2026-03-01 PATCH  -        {'cancel_at_period_end':true}
      cancel_at            null       PATCH  -        {'cancel_at_period_end':false}
      cancel_at            2026-06-01 POST   /schedule-cancellation {'cancel_at':'2026-06-01T00:00:00Z','refund_option':'none'}
      cancel_at            null       DELETE /scheduled-cancellation -
      description          Large      PATCH  -        {'description':'Large','default_payment_method_id':'$card'}
      items.0.quantity     10         PATCH  /items   {'items':[{'id':'$main','quantity':10},{'price_id':'$extra','quantity':1},{'id':'$old','deleted':true}],'proration_behavior':'always_invoice'}
      current_period_end   2026-03-15 POST   /reschedule-billing {'next_billing_date':'2026-03-15T00:00:00Z','create_proration':true}
      total_amount_atom    42840      GET    /preview -
      status               cancelled  POST   /cancel  {'refund_option':'prorated'}
      """;

  @Test
  void badInputNamesItsFieldAndChangesNothing() {
    TestSubscription story = monthly("2027-04-01", 1000);
    Sandbox shop = story.shop();
    String usd = shop.monthlyPrice(500);
    Map<String, String> names =
        Map.of(
            "$items",
            "'items':[{'price_id':'" + usd + "'}]",
            "$usd",
            usd,
            "$eur",
            shop.price(500, "EUR", "month", 1),
            "$yearly",
            shop.price(500, "USD", "year", 1),
            "$huge",
            shop.monthlyPrice((1L << 53) - 1),
            "$own",
            story.item(),
            "$past",
            "'2027-03-01T00:00:00Z'",
            "$future",
            "'2027-09-01T00:00:00Z'");
    List<List<JsonNode>> before = story.everything();
    for (String[] row : rows(BAD_CREATIONS, names)) {
      assertRefused(
          shop.api()
              .send(
                  "POST",
                  "/v1/subscriptions",
                  json("{'customer_id':'%s',%s}", story.customer(), row[1])),
          400,
          row[0]);
    }
    for (String[] row : rows(BAD_CHANGES, names)) {
      assertRefused(story.send(row[1], row[2], "{%s}", row[3]), 400, row[0]);
    }
    assertThat(story.everything()).isEqualTo(before);
  }

  @Test
  void extraTimeThatCostsMoreThanAnAmountCanHoldIsRefused() {
    TestSubscription story = monthly("2027-04-01", 1L << 52);
    assertRefused(
        story.send(
            "POST",
            "/reschedule-billing",
            "{'next_billing_date':'2028-04-01T00:00:00Z','create_proration':true}"),
        400,
        "next_billing_date");
  }

  @Test
  void aForbiddenMoveSaysWhatStateTheSubscriptionIsIn() {
    TestSubscription story =
        monthly(
            "2027-04-01", 1000, Map.of("period_start", utc("2027-04-02"), "trial_period_days", 1));
    String price = story.shop().monthlyPrice(2000);
    assertWrongState(story.send("POST", "/pause", "{}"), "scheduled");
    story.on("2027-04-02");
    assertWrongState(story.send("POST", "/resume", "{}"), "trialing");
    story.on("2027-04-04");
    assertWrongState(story.send("PATCH", "", "{'trial_end':'2027-05-01T00:00:00Z'}"), "active");
    story.post("/pause", "{}");
    assertWrongState(story.changePlan(price, "now"), "paused");
    story.post("/cancel", "{}");
    for (String action : List.of("/pause", "/resume", "/cancel")) {
      assertWrongState(story.send("POST", action, "{}"), "cancelled");
    }
    assertWrongState(
        story.send("PATCH", "/items", "{'items':[{'price_id':'%s'}]}", price), "cancelled");
  }

  @Test
  void everyActionWorksUnderTheAccountsOwnPath() {
    Sandbox shop = shop("2026-02-01");
    String customer = shop.customer("tok_ok");
    String base = "/api/" + shop.id() + "/subscriptions";
    String common =
        json(
            "'customer_id':'%s','currency':'USD','billing_interval':'month','items':[{'price_id':'%s','quantity':1}]",
            customer, shop.monthlyPrice(2800));
    assertThat(
            text(
                shop.api()
                    .post(
                        base,
                        json(
                            "{%s,'trial_start':'2026-02-01T00:00:00Z','trial_end':'2026-02-15T00:00:00Z'}",
                            common)),
                "status"))
        .isEqualTo("trialing");
    assertThat(
            text(
                shop.api().post(base, json("{%s,'total_billing_cycles':12}", common)),
                "total_billing_cycles"))
        .isEqualTo("12");
    TestSubscription story =
        new TestSubscription(
            shop,
            customer,
            shop.api()
                .create(
                    base,
                    json(
                        "{%s,'period_start':'2026-02-01T00:00:00Z','billing_interval_count':1,"
                            + "'collection_method':'charge_automatically'}",
                        common)));
    story.patch("/items", "{'items':[{'price_id':'%s'}]}", shop.monthlyPrice(280));
    Map<String, String> ids =
        Map.of(
            "$card",
            shop.payWith(customer, "tok_ok:new"),
            "$main",
            story.item(),
            "$old",
            story.shows("items.1.id"),
            "$extra",
            shop.monthlyPrice(560));
    for (String[] step : rows(ACTIONS, ids)) {
      ApiResponse answer =
          shop.api()
              .send(
                  step[2],
                  base + "/" + story.id() + (step[3].equals("-") ? "" : step[3]),
                  step[4].equals("-") ? null : json(step[4]));
      assertThat(answer.status()).as(answer.body()).isEqualTo(200);
      assertThat(text(answer.json(), step[0])).as(String.join(" ", step)).isEqualTo(step[1]);
    }
  }

  private static List<String[]> rows(String table, Map<String, String> names) {
    String filled = table;
    for (Map.Entry<String, String> name : names.entrySet()) {
      filled = filled.replace(name.getKey(), name.getValue());
    }
    return filled.lines().map(line -> line.split(" +")).toList();
  }
}
