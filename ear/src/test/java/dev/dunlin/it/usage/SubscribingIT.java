package dev.dunlin.it.usage;

import static dev.dunlin.it.Fields.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Setup fees and archived prices on subscriptions. */
class SubscribingIT extends UsageFixture {
  private static final String WITH_FEE =
      "{'customer_id':'%s','items':[{'price_id':'%s','quantity':2},{'price_id':'%s'}]%s}";

  private final String plan = shop.monthlyPrice(3000);

  @Test
  void aSetupFeeIsBilledOnceAndIsNotProrated() {
    String renewing = create("subscriptions", WITH_FEE, customer, fee("USD"), plan, "");
    String leaving = create("subscriptions", WITH_FEE, customer, fee("USD"), plan, "");
    shop.advanceTo("2027-04-16");
    post("subscriptions/" + leaving + "/cancel", "{'refund_option':'prorated'}");
    shop.advanceTo("2027-05-02");

    assertThat(lines(renewing, 0)).containsExactly("1 3000", "2 1400");
    assertThat(invoices(renewing)).containsExactly("4400 paid", "3000 paid");
    assertThat(shows("payments/refunds", "data.0.amount_atom")).isEqualTo("1500");
  }

  @Test
  void aSetupFeeWaitsForTheTrialToEnd() {
    String trial = ",'trial_period_days':7";
    String staying = create("subscriptions", WITH_FEE, customer, fee("USD"), plan, trial);
    String leaving = create("subscriptions", WITH_FEE, customer, fee("USD"), plan, trial);
    post("subscriptions/" + leaving + "/cancel", "{}");

    assertThat(shows("subscriptions/" + staying + "/preview", "total_amount_atom"))
        .isEqualTo("4400");
    shop.advanceTo("2027-04-09");
    assertThat(invoices(staying)).containsExactly("0 paid", "4400 paid");
    assertThat(invoices(leaving)).containsExactly("0 paid");
    assertRefused(
        send("POST", "subscriptions", WITH_FEE, customer, fee("EUR"), plan, ""),
        400,
        "items[0].price_id");
    assertRefused(
        send("POST", "subscriptions", WITH_FEE, customer, fee("USD"), fee("USD"), ""),
        400,
        "items[0].price_id");
  }

  @Test
  void anArchivedPriceRenewsButIsNotSold() {
    String subscription = shop.subscribe(customer, plan);
    String path = "subscriptions/" + subscription;
    String other = shop.monthlyPrice(5);
    api.delete("/v1/prices/" + plan);
    api.delete("/v1/products/" + shows("prices/" + other, "product_id"));

    String items = "{'items':[{'price_id':'%s'}]%s}";
    assertRefused(
        send("POST", "subscriptions", items, plan, ",'customer_id':'" + customer + "'"),
        400,
        "items[0].price_id");
    assertRefused(send("PATCH", path + "/items", items, other, ""), 400, "items[0].price_id");
    assertRefused(
        send("POST", path + "/change-plan", items, other, ",'effective':'now'"),
        400,
        "items[0].price_id");
    send(
        "PATCH",
        path + "/items",
        "{'items':[{'id':'%s','quantity':2}],'proration_behavior':'none'}",
        shows(path, "items.0.id"));
    shop.advanceTo("2027-05-02");
    assertThat(invoices(subscription)).containsExactly("3000 paid", "6000 paid");
  }

  private String fee(String currency) {
    return api.create(
        "/v1/prices",
        Map.of("product_id", product(), "currency", currency, "unit_amount_atom", 700));
  }
}
