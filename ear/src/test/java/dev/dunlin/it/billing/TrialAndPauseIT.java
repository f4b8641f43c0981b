package dev.dunlin.it.billing;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.Sandbox.utc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Sandbox;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrialAndPauseIT extends BillingFixture {
  @Test
  void anExtendedTrialIsAnnouncedOnceAndBilledAtItsEnd() {
    TestSubscription story = trialUntil15April();
    assertThat(story.invoices()).containsExactly("2027-04-01 2027-04-15 0 paid");
    story.on("2027-04-13");
    story.patch("", "{'trial_end':'2027-04-20T00:00:00Z'}");
    story.on("2027-04-20");
    assertThat(table(story.shop().events("subscription.trial_will_end"), "created_at"))
        .containsExactly("2027-04-12");
    assertThat(story.moves("subscription.activated"))
        .containsExactly("2027-04-20 trialing active system");
    assertThat(story.invoices()).endsWith("2027-04-20 2027-05-20 3000 paid");
  }

  @Test
  void aTrialShortenedToNowIsBilledBeforeTheAnswer() {
    TestSubscription story = trialUntil15April();
    story.on("2027-04-05");
    assertThat(
            text(
                story.patch("", "{'trial_end':'2027-04-05T00:00:00Z'}"),
                "status",
                "current_period_end"))
        .isEqualTo("active 2027-05-05");
    assertThat(story.charges()).containsExactly("2027-04-05 3000 succeeded");
  }

  @Test
  void aDeclineAtTheTrialsEndIsAFailedRenewal() {
    TestSubscription story = trialUntil15April();
    story.payWith("tok_insufficient_funds");
    story.on("2027-04-15");
    assertThat(story.shows("status", "failure_count")).isEqualTo("past_due 1");
    assertThat(text(story.invoice(1), "dunning.next_retry_at")).isEqualTo("2027-04-15T01:00:00Z");
  }

  @Test
  void aTrialThatIsPausedGoesOnOrIsOverWhenResumed() {
    TestSubscription story = trialUntil15April();
    story.post("/pause", "{}");
    story.on("2027-04-05");
    assertThat(text(story.post("/resume", "{}"), "status")).isEqualTo("trialing");
    story.post("/pause", "{}");
    story.on("2027-04-25");
    assertThat(text(story.post("/resume", "{}"), "status")).isEqualTo("active");
    assertThat(story.charges()).containsExactly("2027-04-25 2000 succeeded");
  }

  @Test
  void aCardGetsOneTrialWhenTheAccountAsks() {
    Sandbox shop = shop("2027-04-01");
    shop.api().patch("/v1/account", Map.of("one_trial_per_card", true));
    String price = shop.monthlyPrice(1000);
    Map<String, ?> trial = Map.of("trial_period_days", 14);
    assertThat(subscribe(shop, "tok_ok:a", price, trial).shows("status")).isEqualTo("trialing");
    assertThat(eligibility(shop, "tok_ok:a")).isEqualTo("false card_already_used_for_trial");
    assertThat(eligibility(shop, "tok_ok:b")).isEqualTo("true null");
    assertThat(subscribe(shop, "tok_ok:a", price, trial).charges())
        .containsExactly("2027-04-01 1000 succeeded");
    assertThat(subscribe(shop, "tok_ok:b", price, trial).shows("status")).isEqualTo("trialing");
    assertThat(table(shop.events("subscription.trial_blocked"), "data.trial_blocked_reason"))
        .containsExactly("card_already_used_for_trial");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-04-20", "2027-05-01", "2027-05-01T00:59"})
  void pausedForMayAndResumedInMidJune(String pausedAt) {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on(pausedAt);
    story.post("/pause", "{}");
    story.on("2027-06-16");
    story.post("/resume", "{}");
    story.on("2027-07-02");
    assertThat(story.invoices())
        .filteredOn(invoice -> !invoice.endsWith("void"))
        .containsExactly(
            "2027-04-01 2027-05-01 3000 paid",
            "2027-06-16 2027-07-01 1500 paid",
            "2027-07-01 2027-08-01 3000 paid");
    assertThat(story.moves("subscription.resumed"))
        .containsExactly("2027-06-16 paused active api_key");
  }

  @Test
  void aPauseAtThePeriodsEndResumesOnItsDateEvenIfThatChargeFails() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post(
        "/pause", "{'pause_behavior':'pause_at_end','resumption_date':'2027-06-16T00:00:00Z'}");
    story.payWith("tok_insufficient_funds");
    story.on("2027-06-16");
    assertThat(story.moves("subscription.paused"))
        .containsExactly("2027-05-01 active paused system");
    assertThat(story.invoices()).hasSize(2).endsWith("2027-06-16 2027-07-01 1500 open");
    assertThat(story.shows("status")).isEqualTo("past_due");
  }

  @Test
  void aPauseForTwoCyclesSkipsTwoInvoices() {
    TestSubscription story = monthly("2027-01-31", 3000);
    story.post("/pause", "{'pause_for_cycles':2}");
    story.on("2027-05-01");
    assertThat(story.invoices())
        .containsExactly("2027-01-31 2027-02-28 3000 paid", "2027-04-30 2027-05-31 3000 paid");
  }

  @Test
  void resumingWithinThePaidPeriodBillsNothing() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post("/pause", "{}");
    story.on("2027-04-20");
    story.post("/resume", "{}");
    assertThat(story.invoices()).hasSize(1);
  }

  @Test
  void aPreviewOfResumingShowsTheProratedInvoiceAndStoresNothing() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.post("/pause", "{}");
    story.on("2027-06-16");
    Object before = story.everything();
    assertThat(text(story.post("/resume", "{'is_preview':true}"), "total_amount_atom"))
        .isEqualTo("1500");
    assertThat(story.everything()).isEqualTo(before);
  }

  private TestSubscription trialUntil15April() {
    return monthly("2027-04-01", 3000, Map.of("trial_end", utc("2027-04-15")));
  }

  private static String eligibility(Sandbox shop, String token) {
    return text(
        shop.api()
            .post(
                "/v1/subscriptions/eligibility-check", Map.of("customer_id", shop.customer(token))),
        "eligible",
        "reason");
  }
}
