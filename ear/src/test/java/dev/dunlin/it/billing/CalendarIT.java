package dev.dunlin.it.billing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.Sandbox.utc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.Sandbox;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarIT extends BillingFixture {
  @Test
  void aYearlyPlanFromALeapDayReturnsToIt() {
    Sandbox shop = shop("2028-02-29");
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.price(9000, "USD", "year", 1), Map.of());
    story.on("2032-03-01");
    assertThat(table(shop.invoices(story.id()), "period_start"))
        .containsExactly("2028-02-29", "2029-02-28", "2030-02-28", "2031-02-28", "2032-02-29");
  }

  @Test
  void theCustomersZoneWinsOverTheAccounts() {
    Sandbox shop = inZone("2027-02-15T14:00", "Asia/Tokyo");
    String customer = shop.customer("tok_ok");
    shop.api().patch("/v1/customers/" + customer, Map.of("time_zone", "America/New_York"));
    assertThat(
            text(
                shop.subscription(shop.subscribe(customer, shop.monthlyPrice(1000))),
                "current_period_end"))
        .isEqualTo("2027-03-15T13:00:00Z");
  }

  @Test
  void aWeekInParisBilledHourByHourAcrossMidnightMakesOneInvoice() {
    Sandbox shop = inZone("2027-03-21T23:00", "Europe/Paris");
    TestSubscription story = subscribe(shop, "tok_ok", shop.price(700, "EUR", "week", 1), Map.of());
    for (int hour = 0; hour < 6; hour++) {
      story.on(Instant.parse("2027-03-28T20:00:00Z").plus(hour, ChronoUnit.HOURS).toString());
    }
    assertThat(story.invoices())
        .containsExactly(
            "2027-03-21T23:00:00Z 2027-03-28T22:00:00Z 700 paid",
            "2027-03-28T22:00:00Z 2027-04-04T22:00:00Z 700 paid");
  }

  @Test
  void aTrialOverAClockChangeEndsAtTheSameLocalTimeAndAnchorsOnThe31st() {
    Sandbox shop = inZone("2027-03-02T07:30", "America/Los_Angeles");
    TestSubscription story =
        subscribe(shop, "tok_ok", shop.monthlyPrice(1000), Map.of("trial_period_days", 30));
    story.on("2027-05-02");
    assertThat(table(shop.invoices(story.id()), "period_end"))
        .containsExactly("2027-04-01T06:30:00Z", "2027-05-01T06:30:00Z", "2027-06-01T06:30:00Z");
  }

  @Test
  void aFutureStartWithAnAnchorBillsNothingAndThenPartOfAPeriod() {
    TestSubscription story =
        monthly(
            "2027-04-01",
            3000,
            Map.of("period_start", utc("2027-04-21"), "billing_cycle_anchor", utc("2027-05-01")));
    assertThat(story.shows("status", "latest_invoice_id")).isEqualTo("scheduled null");
    story.on("2027-05-02");
    assertThat(story.invoices())
        .containsExactly("2027-04-21 2027-05-01 1000 paid", "2027-05-01 2027-06-01 3000 paid");
  }

  @Test
  void afterDowntimeEachMissedPeriodIsInvoicedInOrderOnce() throws SQLException {
    TestSubscription story = monthly("2027-01-31", 1000);
    // An advance would stop at each boundary. This is a server that wakes up months later.
    query(
        "update account set frozen_time = '2027-05-10Z' where id = ? returning id",
        story.shop().id());
    story.on("2027-05-11");
    assertThat(
            table(
                story.shop().invoices(story.id()),
                "number",
                "created_at",
                "period_start",
                "status"))
        .containsExactly(
            "INV-000001 2027-01-31 2027-01-31 paid",
            "INV-000002 2027-05-10 2027-02-28 paid",
            "INV-000003 2027-05-10 2027-03-31 paid",
            "INV-000004 2027-05-10 2027-04-30 paid");
  }

  @Test
  void theTimerBillsAndRetriesOnTheWallClockWithNoRequest() throws SQLException {
    Sandbox shop = audited(Sandbox.onWallClock(deployed()));
    String price = shop.monthlyPrice(1000);
    String customer = shop.customer("tok_insufficient_funds");
    shop.subscribe(
        customer, price, Map.of("trial_end", Instant.now().plusSeconds(4).getEpochSecond()));
    awaitStatus(shop, "PAST_DUE");
    shop.payWith(customer, "tok_ok");
    bringForward(shop, "dunning");
    awaitStatus(shop, "ACTIVE");
    assertThat(table(shop.oldestFirst("/v1/charges"), "amount_atom", "status"))
        .containsExactly("1000 failed", "1000 succeeded");
    assertThat(table(shop.events("subscription.renewed"), "actor_type")).containsExactly("system");
  }

  @Test
  void aFixedTermEndsAfterItsCycles() {
    TestSubscription story = monthly("2027-01-01", 1000, Map.of("total_billing_cycles", 3));
    story.on("2027-06-01");
    assertThat(story.invoices()).hasSize(3);
    assertThat(story.shows("status", "cancelled_at", "cancellation_reason"))
        .isEqualTo("cancelled 2027-04-01 term_ended");
  }

  @Test
  void aTermRenewsItselfUntilThatIsTurnedOff() {
    TestSubscription story =
        monthly("2027-01-01", 1000, Map.of("total_billing_cycles", 2, "contract_auto_renew", true));
    story.on("2027-03-02");
    assertThat(story.shows("status", "remaining_billing_cycles")).isEqualTo("active 2");
    story.patch("", "{'contract_auto_renew':false}");
    story.on("2027-07-01");
    assertThat(story.shows("cancelled_at", "cancellation_reason"))
        .isEqualTo("2027-05-01 term_ended");
  }

  @ParameterizedTest
  @CsvSource({"release, active, 4", "cancel, cancelled, 3"})
  void aScheduleRunsItsPhasesInTurn(String end, String status, int invoices) {
    Sandbox shop = shop("2027-01-01");
    String customer = shop.customer("tok_ok");
    TestSubscription story =
        new TestSubscription(
            shop,
            customer,
            shop.api()
                .create(
                    "/v1/subscriptions",
                    json(
                        "{'customer_id':'%s','schedule':{'end_behavior':'%s','phases':["
                            + "{'items':[{'price_id':'%s'}],'billing_cycles':2},"
                            + "{'items':[{'price_id':'%s','quantity':2}],'billing_cycles':1}]}}",
                        customer,
                        end,
                        shop.monthlyPrice(500),
                        shop.price(9000, "USD", "year", 1))));
    story.on("2028-03-02");
    assertThat(story.invoices())
        .hasSize(invoices)
        .startsWith(
            "2027-01-01 2027-02-01 500 paid",
            "2027-02-01 2027-03-01 500 paid",
            "2027-03-01 2028-03-01 18000 paid");
    assertThat(story.shows("status")).isEqualTo(status);
  }

  @Test
  void aScheduleSetLaterBeginsAtTheRenewalAndCanBeReleased() {
    TestSubscription story = monthly("2027-01-01", 1000);
    story.send(
        "PUT",
        "/schedule",
        "{'phases':[{'items':[{'price_id':'%s'}],'billing_cycles':1},{'items':[{'price_id':'%s'}]}]}",
        story.shop().monthlyPrice(2000),
        story.shop().monthlyPrice(3000));
    story.on("2027-02-02");
    story.shop().api().delete(story.path() + "/schedule");
    story.on("2027-03-02");
    assertThat(table(story.shop().invoices(story.id()), "total_amount_atom"))
        .containsExactly("1000", "2000", "2000");
  }

  private Sandbox inZone(String time, String zone) {
    return audited(
        Sandbox.create(
            deployed(), Map.of("name", "Test", "frozen_time", utc(time), "time_zone", zone)));
  }

  private static void awaitStatus(Sandbox shop, String status) {
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> query("select status from subscription where account_id = ?", shop.id()),
            List.of(status)::equals);
  }
}
