package dev.dunlin.it;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RenewalIT extends DunlinIT {
  @Test
  void aSubscriptionBegunOnThe31stRenewsOnEachMonthsLastDay() {
    Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-31");
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));

    shop.advanceTo("2027-05-01");

    assertThat(table(shop.invoices(subscription), "number", "period_start", "period_end", "status"))
        .containsExactly(
            "INV-000001 2027-01-31 2027-02-28 paid",
            "INV-000002 2027-02-28 2027-03-31 paid",
            "INV-000003 2027-03-31 2027-04-30 paid",
            "INV-000004 2027-04-30 2027-05-31 paid");
    shop.assertSound();
  }

  @Test
  void aRenewalIsADraftForAnHourAndEmitsFiveEvents() {
    Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));

    shop.advanceTo("2027-05-01T00:59:59");
    assertThat(text(shop.invoices(subscription).get(1), "status", "number"))
        .isEqualTo("draft null");

    shop.advanceTo("2027-05-01T01:00");
    assertThat(table(shop.oldestFirst("/v1/events?created_gte=2027-05-01T00:00:00Z"), "type"))
        .containsExactly(
            "invoice.created",
            "invoice.finalized",
            "payment.succeeded",
            "invoice.paid",
            "subscription.renewed");
  }
}
