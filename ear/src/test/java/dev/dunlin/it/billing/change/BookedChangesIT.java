package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.billing.TestSubscription;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class BookedChangesIT extends ChangeFixture {
  private static final String FREE = ",'proration_behavior':'none'";

  @Test
  void seatsAndAddOnsThatAreBoughtLaterSurviveABookedChange() {
    TestSubscription story = tenSeats();
    String dearer = story.shop().monthlyPrice(2400);
    book(story, dearer, 10);
    story.on("2027-04-16");
    resize(story, 25, ",'proration_behavior':'always_invoice'");
    add(story, story.shop().monthlyPrice(500), FREE);

    assertThat(story.shows("pending_change.items.0.price_id", "pending_change.items.0.quantity"))
        .isEqualTo(dearer + " 25");
    String promised = story.shows("pending_change.items");
    assertThat(text(story.shop().api().get(story.path() + "/preview"), "total_amount_atom"))
        .isEqualTo("60500");
    story.on("2027-05-02");
    assertThat(totals(story)).containsExactly("20000 paid", "15000 paid", "60500 paid");
    assertThat(story.shows("items")).isEqualTo(promised);
  }

  @Test
  void seatsSurviveEveryPhaseOfASchedule() {
    TestSubscription story = tenSeats();
    schedule(story, 10);
    resize(story, 25, FREE);
    assertThat(
            story.shows("schedule.phases.0.items.0.quantity", "schedule.phases.1.items.0.quantity"))
        .isEqualTo("25 25");
    story.on("2027-05-02");
    resize(story, 30, FREE);
    assertThat(
            story.shows("schedule.phases.0.items.0.quantity", "schedule.phases.1.items.0.quantity"))
        .isEqualTo("25 30");
    story.on("2027-06-02");
    assertThat(totals(story)).containsExactly("20000 paid", "60000 paid", "90000 paid");
  }

  @Test
  void aBookedChangeNamesTheDayOnWhichAPauseLetsItApply() {
    TestSubscription story = tenSeats();
    String dearer = story.shop().monthlyPrice(2400);
    book(story, dearer, 10);
    assertThat(story.shows("pending_change.effective_at")).isEqualTo("2027-05-01");

    story.post("/pause", "{'pause_behavior':'pause_at_end','pause_for_cycles':2}");
    assertThat(story.shows("pending_change.effective_at")).isEqualTo("2027-07-01");
    story.on("2027-06-30");
    assertThat(story.shows("pending_change.effective_at")).isEqualTo("2027-07-01");

    story.on("2027-07-01");
    assertThat(story.shows("items.0.price_id", "pending_change")).isEqualTo(dearer + " null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/pay", "/void"})
  void aBookedChangeThatAppliesWhenAnUnpaidSubscriptionRestartsIsReported(String settling) {
    TestSubscription story = tenSeats();
    String dearer = story.shop().monthlyPrice(2400);
    story.shop().api().patch("/v1/account", json("{'dunning_end_behavior':'unpaid_and_open'}"));
    story.payWith("tok_insufficient_funds");
    story.on("2027-05-02");
    book(story, dearer, 10);
    story.on("2027-06-10");
    story.payWith("tok_ok");

    story.onInvoice(1, settling, "{}");

    assertThat(
            table(
                story.shop().events("subscription.plan_changed"),
                "created_at",
                "data.items.0.price_id"))
        .containsExactly("2027-06-10 " + dearer);
  }

  @Test
  void seatsThatAreBoughtInAPauseSurviveToo() {
    TestSubscription story = tenSeats();
    book(story, story.shop().price(20000, "USD", "year", 1), 10);
    story.post("/pause", "{'pause_behavior':'pause_at_end','pause_for_cycles':1}");
    story.on("2027-05-10");
    resize(story, 12, "");
    story.on("2027-06-02");
    assertThat(story.invoices()).hasSize(2).endsWith("2027-06-01 2028-06-01 240000 paid");
  }

  @Test
  void aChangeThatCannotBeCombinedIsRefusedAndNamesTheBooking() {
    TestSubscription story = tenSeats();
    String addOn = story.shop().monthlyPrice(500);
    book(story, story.shop().price(20000, "USD", "year", 1), 5);
    List<List<JsonNode>> before = story.everything();

    assertThat(List.of(resize(story, 25, ""), add(story, addOn, "")))
        .allSatisfy(
            refused -> {
              assertThat(refused.status()).isEqualTo(409);
              assertThat(
                      text(
                          refused.json(),
                          "error.code",
                          "error.data.pending_change.items.0.quantity"))
                  .isEqualTo("has_pending_change 5");
            });
    assertThat(story.everything()).isEqualTo(before);

    story.shop().api().delete(story.path() + "/pending-change");
    schedule(story, 20);
    assertThat(
            text(
                resize(story, 25, "").json(),
                "error.code",
                "error.data.schedule.phases.1.items.0.quantity"))
        .isEqualTo("has_schedule 20");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'waiting_change':{'plan':%s,'invoice_id':null,'starts_at':null},'phases':null",
        "'waiting_change':null,'phases':{'phases':[{'plan':%s,'billing_cycles':null}],'end':'release','begun':0,'next_after_cycle':1}"
      })
  void whatTheFirstReleaseStoredBillsAsItShowedAndKeepsLaterChanges(String booking)
      throws SQLException {
    TestSubscription story = tenSeats();
    String plan =
        "{'items':[{'id':'si_booked','price_id':'%s','quantity':10}],'billing_interval':'month','billing_interval_count':1}"
            .formatted(story.shop().monthlyPrice(2400));
    query(
        "update subscription set arrangements = ? where id = ? returning id",
        json(
            "{'trial':null,'term':null,'pause':null,'cancellation':null,'charging_change':null,"
                + booking
                + "}",
            plan),
        story.id());

    assertThat(text(story.shop().api().get(story.path() + "/preview"), "total_amount_atom"))
        .isEqualTo("24000");
    resize(story, 25, FREE);
    story.on("2027-05-02");
    assertThat(totals(story)).containsExactly("20000 paid", "60000 paid");
    assertThat(story.item()).isEqualTo("si_booked");
  }

  /** A month of ten seats at 2400, and then 3000 a seat. */
  private static void schedule(TestSubscription story, int laterSeats) {
    ApiResponse set =
        story.send(
            "PUT",
            "/schedule",
            "{'phases':[{'items':[{'price_id':'%s','quantity':10}],'billing_cycles':1},{'items':[{'price_id':'%s','quantity':%s}]}]}",
            story.shop().monthlyPrice(2400),
            story.shop().monthlyPrice(3000),
            laterSeats);
    assertThat(set.status()).isEqualTo(200);
  }
}
