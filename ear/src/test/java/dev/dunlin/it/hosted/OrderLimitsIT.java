package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An order of 1000 that was declined, after its customer had lowered the limit for one charge to
 * 2000.
 */
class OrderLimitsIT extends HostedFixture {
  private final String link =
      text(checkout(monthly("Team", 1000), ",'mandate':{'cap_amount_atom':9000}"), "url");
  private final Tab declined =
      tab(link)
          .press(
              "Subscribe",
              "email",
              "ap@example.com",
              "cap",
              "20",
              "card",
              "tok_insufficient_funds");
  private final String mandate = "/v1/mandates/" + text(api.list("/v1/mandates").get(0), "id");

  @Test
  void theLimitsAreShownAndOnlyThoseThatWereChangedAreWritten() {
    assertThat(declined.value("cap")).isEqualTo("20.00");
    api.patch(mandate, Map.of("budget_atom", 5000));

    assertThat(declined.press("Subscribe", "cap", "30", "card", "tok_ok").text())
        .contains("Thank you");

    assertThat(table(api.list("/v1/mandates"), "cap_amount_atom", "budget_atom"))
        .containsExactly("3000 5000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cap_amount_atom | 900                  | limit for one charge           | cap    | 10
      budget_atom     | 900                  | limit for one billing period   | budget | 10
      max_amount_atom | 900                  | limit for all charges together | total  | 30
      expires_at      | 2027-04-01T01:00:00Z | has expired                    | until  | 2027-12-31
      """)
  void aLimitThatStopsThePaymentCanBeRaisedOnThePage(
      String limit, String value, String cause, String field, String raised) {
    api.patch(mandate, Map.of(limit, limit.equals("expires_at") ? value : Long.valueOf(value)));
    shop.advanceTo("2027-04-01T02:00");
    Tab stopped = tab(link);
    assertThat(stopped.text()).contains(cause);

    Tab refused = stopped.press("Subscribe", "card", "tok_ok");
    assertThat(refused.text()).containsAnyOf("Allow at least $10.00 USD", "Set a later last day");
    refused.press("Subscribe", field, raised);

    assertThat(charges()).containsExactly("failed 1000", "succeeded 1000");
  }

  @Test
  void aLimitThatTheMerchantHasMadeTooLowIsNotBlamedOnTheAmountInTheField() {
    api.patch(mandate, Map.of("cap_amount_atom", 500));

    Tab clash = declined.press("Subscribe", "card", "tok_ok");

    assertThat(clash.text()).contains("was set to 5.00 while the page was open");
    assertThat(clash.press("Subscribe").text()).contains("Thank you");
    assertThat(text(api.get(mandate), "cap_amount_atom")).isEqualTo("2000");
  }

  @Test
  void aLastDayBeforeTheFirstRenewalIsWarnedOfOnce() {
    Tab warned = declined.press("Subscribe", "until", "2027-04-30", "card", "tok_ok");

    assertThat(warned.text()).contains("before the first renewal, on 1 May 2027");
    assertThat(charges()).containsExactly("failed 1000");
    assertThat(warned.press("Subscribe").text()).contains("Thank you");
  }

  @Test
  void theCustomersLastDayOutlastsAnOrderThatLapses() {
    declined.press("Subscribe", "until", "2027-12-01", "card", "tok_insufficient_funds");
    shop.advanceTo("2027-04-01T23:30");

    Tab again = tab(link);
    assertThat(again.text()).contains("Your permission ends on 1 December 2027");
    again.press("Subscribe", "card", "tok_ok");

    assertThat(table(api.list("/v1/mandates"), "expires_at"))
        .containsExactly("2027-12-01T23:59:59Z", "2027-12-01T23:59:59Z");
  }

  @Test
  void aLastDayThatHasPassedDoesNotStopANewOrder() {
    api.patch(mandate, Map.of("expires_at", "2027-04-01T02:00:00Z"));
    declined.press("Subscribe", "card", "tok_insufficient_funds");
    shop.advanceTo("2027-04-01T23:30");

    assertThat(tab(link).press("Subscribe", "card", "tok_ok").text()).contains("Thank you");
  }

  @Test
  void aTabThatIsOutOfDateKeepsItsLimitsAndUndoesNoneOfAnothers() {
    tab(link).press("Subscribe", "budget", "50", "card", "tok_insufficient_funds");

    Tab told = declined.press("Subscribe", "cap", "30", "card", "tok_ok");

    assertThat(told.text()).contains("out of date");
    assertThat(told.value("cap")).isEqualTo("30");
    assertThat(told.press("Subscribe").text()).contains("Thank you");
    assertThat(text(api.get(mandate), "cap_amount_atom", "budget_atom")).isEqualTo("3000 5000");
  }

  @Test
  void aLimitThatTheMerchantHasChangedTooIsShownFirst() {
    api.patch(mandate, Map.of("cap_amount_atom", 1500));

    Tab clash = declined.press("Subscribe", "cap", "30", "card", "tok_ok");

    assertThat(clash.text()).contains("was set to 15.00 while the page was open");
    assertThat(clash.press("Subscribe").text()).contains("Thank you");
    assertThat(text(api.get(mandate), "cap_amount_atom")).isEqualTo("3000");
  }
}
