package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Fields.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoticesAndTermsIT extends ChangeFixture {
  @ParameterizedTest
  @ValueSource(strings = {"pause_at_end", "pause_immediately"})
  void theInvoiceThatEndsAPauseIsAnnounced(String behavior) {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.post("/pause", "{'pause_behavior':'%s','pause_for_cycles':1}", behavior);
    story.on("2027-07-02");
    assertThat(notices(story))
        .containsExactly("2027-05-29 2027-06-01 1000", "2027-06-28 2027-07-01 1000");
  }

  @Test
  void aPauseThatIsPlannedAfterTheNoticeGetsItsOwn() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-30");
    story.post(
        "/pause", "{'pause_behavior':'pause_at_end','resumption_date':'2027-06-16T00:00:00Z'}");
    story.on("2027-06-17");
    assertThat(notices(story))
        .containsExactly("2027-04-28 2027-05-01 3000", "2027-06-13 2027-06-16 1500");
    assertThat(totals(story)).containsExactly("3000 paid", "1500 paid");
  }

  @Test
  void aPauseThatIsCalledOffGivesTheRenewalItsNoticeBack() {
    TestSubscription story = monthly("2027-04-01", 1000);
    story.post("/pause", "{'pause_behavior':'pause_at_end','pause_for_cycles':2}");
    story.post("/resume", "{}");
    story.on("2027-05-02");
    assertThat(notices(story)).containsExactly("2027-04-28 2027-05-01 1000");
  }

  @Test
  void aLaterStartIsAnnounced() {
    TestSubscription story =
        monthly("2027-04-01", 1000, Map.of("period_start", "2027-05-01T00:00:00Z"));
    story.on("2027-05-02");
    assertThat(notices(story)).containsExactly("2027-04-28 2027-05-01 1000");
  }

  @Test
  void aRenewalSoonAfterAResumeIsAnnouncedAtOnce() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post("/pause", "{'resumption_date':'2027-06-29T00:00:00Z'}");
    story.on("2027-07-02");
    story.post("/pause", "{}");
    story.on("2027-08-30");
    story.post("/resume", "{}");
    assertThat(notices(story))
        .containsExactly(
            "2027-06-26 2027-06-29 200",
            "2027-06-29 2027-07-01 3000",
            "2027-08-30 2027-09-01 3000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"trial_end", "period_start", "billing_cycle_anchor"})
  void aShortTrialANearStartAndAShortStubAreAnnouncedAtOnce(String field) {
    TestSubscription story = monthly("2027-04-01", 3000, Map.of(field, "2027-04-03T00:00:00Z"));
    story.on("2027-04-04");
    assertThat(notices(story)).containsExactly("2027-04-01 2027-04-03 3000");
  }

  @Test
  void eachNewDateIsAnnouncedOnce() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-29");
    story.post("/pause", "{}");
    story.post("/resume", "{}");
    story.post("/reschedule-billing", "{'next_billing_date':'2027-04-30T00:00:00Z'}");
    story.post(
        "/pause", "{'pause_behavior':'pause_at_end','resumption_date':'2027-05-02T00:00:00Z'}");
    story.patch("", "{'description':'Away'}");
    story.on("2027-05-03");
    assertThat(table(story.shop().events("invoice.upcoming"), "created_at", "data.period_start"))
        .containsExactly("2027-04-28 2027-05-01", "2027-04-29 2027-04-30", "2027-04-29 2027-05-02");
  }

  @Test
  void aCancellationThatIsUndoneLateGivesTheRenewalItsNotice() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.patch("", "{'cancel_at_period_end':true}");
    story.on("2027-04-30");
    story.patch("", "{'cancel_at_period_end':false}");
    assertThat(notices(story)).containsExactly("2027-04-30 2027-05-01 3000");
  }

  @Test
  void aRenewalSoonAfterUnpaidEndsIsAnnouncedAtOnce() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.shop().api().patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    story.payWith("tok_insufficient_funds");
    story.on("2027-06-29");
    story.payWith("tok_ok");
    story.onInvoice(1, "/pay", "{}");
    story.on("2027-07-02");
    assertThat(notices(story)).endsWith("2027-06-29 2027-07-01 3000");
  }

  @Test
  void aDailyPlanAnnouncesOnlyAnotherPlan() {
    Sandbox shop = shop("2027-04-01");
    TestSubscription story = subscribe(shop, "tok_ok", shop.price(100, "USD", "day", 1), Map.of());
    story.on("2027-04-05T12:00");
    book(story, shop.monthlyPrice(2000), 1);
    story.on("2027-04-07");
    assertThat(notices(story)).containsExactly("2027-04-05T12:00:00Z 2027-04-06 2000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"\"\" | 9", ",'net_d':10 | 4"})
  void theDaysOfASentInvoiceLimitNoRetriesUnlessTheyAreAskedFor(String more, int attempts) {
    TestSubscription story =
        monthly("2027-04-01", 1000, Map.of("collection_method", "send_invoice", "net_d", 10));
    story.onInvoice(0, "/pay", "{'paid_out_of_band':true}");
    story.patch("", "{'collection_method':'charge_automatically'" + more + "}");
    story.payWith("tok_insufficient_funds");
    story.on("2027-05-31");
    assertThat(story.charges()).hasSize(attempts);
  }

  private static List<String> notices(TestSubscription story) {
    return table(
        story.shop().events("invoice.upcoming"),
        "created_at",
        "data.period_start",
        "data.total_amount_atom");
  }
}
