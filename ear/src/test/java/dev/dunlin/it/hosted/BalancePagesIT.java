package dev.dunlin.it.hosted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The pages name what is really charged when the balance pays part of a failed invoice. */
class BalancePagesIT extends MethodsFixture {
  @BeforeEach
  void mayFails() {
    own(subscription, "tok_insufficient_funds");
    shop.advanceTo("2027-05-02");
  }

  @Test
  void theInvoicePageAsksForWhatTheBalanceLeaves() {
    credit(400);

    assertThat(open(renewalPage()).body())
        .contains("Your balance pays $4.00 USD", "Pay $6.00 USD", "name=\"agreed\" value=\"600\"");
    submit(renewalPage(), "agreed=600&card=tok_ok");

    assertThat(charges()).endsWith("succeeded 600");
  }

  @Test
  void theInvoicePageAsksForNoCardIfTheBalancePaysItAll() {
    credit(1500);
    int before = charges().size();

    assertThat(open(renewalPage()).body())
        .contains("Pay from your balance")
        .doesNotContain("name=\"card\"");

    assertThat(submit(renewalPage(), "agreed=0")).contains("Paid on 2 May 2027");
    assertThat(charges()).hasSize(before);
  }

  @Test
  void theInvoicePageChargesNoMoreThanItNamed() {
    credit(400);
    shop.subscribe(customer, monthly("Solo", 400));
    int before = charges().size();

    assertThat(post(renewalPage(), "agreed=600&card=tok_ok").body())
        .contains("The amount has changed", "Pay $10.00 USD");

    assertThat(charges()).hasSize(before);
  }

  @Test
  void thePortalSpendsTheBalanceOnceOverAllArrears() {
    own(shop.subscribe(customer, team, Map.of("trial_period_days", 1)), "tok_insufficient_funds");
    shop.advanceTo("2027-05-04");
    credit(1400);
    String link = portal(customer, "");

    assertThat(open(link).body())
        .contains("could not collect $20.00 USD. Your balance pays $14.00");
    assertThat(open(below(link, "/payment-method")).body()).contains("Save and pay $6.00 USD");
    submit(below(link, "/payment-method"), "card=tok_ok");

    assertThat(charges()).endsWith("succeeded 600");
  }

  @Test
  void thePortalPromisesNoChargeIfTheBalancePaysItAll() {
    credit(1000);

    assertThat(open(below(portal(customer, ""), "/payment-method")).body())
        .contains("Your balance pays all of it", "Save and pay from your balance");
  }
}
