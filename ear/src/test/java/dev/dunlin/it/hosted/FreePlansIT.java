package dev.dunlin.it.hosted;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.payment.FakeGateway;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** When checkout asks for a card although nothing is due. */
class FreePlansIT extends HostedFixture {
  private static final String BUYER = "email=ap%40example.com";
  private static final String CARD = "name=\"card\"";

  private final String free = monthly("Free", 0);

  @Test
  void aPlanThatIsAlwaysFreeStartsAndRenewsWithNoCard() {
    JsonNode session = checkout(free, "");
    assertThat(open(text(session, "url")).body()).contains("Subscribe").doesNotContain(CARD);

    assertThat(submit(text(session, "url"), BUYER)).contains("Thank you");
    shop.advanceTo("2027-05-02");

    String subscription = now(session, "subscription_id");
    assertThat(text(shop.subscription(subscription), "status")).isEqualTo("active");
    assertThat(table(shop.invoices(subscription), "status")).containsExactly("paid", "paid");
    assertThat(api.list("/v1/payment-methods")).isEmpty();
  }

  @Test
  void itNeedsNoProcessorThatCanTakeACard() {
    try (FakeGateway gateway = new FakeGateway()) {
      JsonNode session = checkout(free, ",'processor_id':'%s'", gateway.connect(shop, Map.of()));

      submit(text(session, "url"), BUYER);

      assertThat(now(session, "status")).isEqualTo("completed");
    }
  }

  @Test
  void aTrialThatNeedsACardDoesNotHoldItUp() {
    api.patch("/v1/account", Map.of("one_trial_per_card", true));
    JsonNode session = checkout(free, ",'trial_period_days':14");

    submit(text(session, "url"), BUYER);

    assertThat(now(session, "status")).isEqualTo("completed");
  }

  @Test
  void aPlanThatIsFreeByDiscountOrBilledForUsageNeedsACard() {
    code("ALL", "'percent_off':100,'duration':'repeating','duration_in_months':3");
    String metered =
        price(
            "Calls",
            "'currency':'USD','billing_interval':'month','unit_amount_atom':2,'meter_id':'"
                + create("meters", "{'name':'Calls'}")
                + "'");

    assertThat(open(text(checkout(monthly("Team", 1000), ",'promotion_code':'ALL'"), "url")).body())
        .contains(CARD);
    assertThat(open(text(checkout(metered, ""), "url")).body()).contains(CARD);
  }
}
