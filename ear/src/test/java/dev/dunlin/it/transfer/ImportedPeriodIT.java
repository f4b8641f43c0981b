package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.transfer.ImportClient.SUBSCRIPTIONS;
import static dev.dunlin.it.transfer.ImportClient.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes within a period that was paid elsewhere: 3100 from 1 March, and it is the 11th. */
class ImportedPeriodIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-03-11");
  private final ImportClient importer = new ImportClient(shop);

  @ParameterizedTest
  @CsvSource({"active, '', -2100 4200", "active, HALF, -1050 4200", "past_due, '', 4200"})
  void anUpgradeCreditsWhatWasPaid(String status, String coupon, String lines) {
    shop.api()
        .create("/v1/coupons", Map.of("name", "Half", "percent_off", 50, "duration", "forever"));
    String path = imported(status, coupon);
    Map<String, ?> item =
        Map.of("id", text(shop.api().get(path), "items.0.id"), "price_id", shop.monthlyPrice(6200));

    shop.api()
        .patch(
            path + "/items",
            Map.of("items", List.of(item), "proration_behavior", "always_invoice"));

    assertThat(
            String.join(" ", rows(shop.oldestFirst("/v1/invoices").get(0), "lines", "amount_atom")))
        .isEqualTo(lines);
    shop.advanceTo("2027-04-02");
    assertThat(importer.all("invoices", "period_start", "subtotal_amount_atom", "status"))
        .last()
        .isEqualTo("2027-04-01 6200 paid");
    shop.assertSound();
  }

  @Test
  void aProratedCancellationCreditsTheBalanceSinceNoChargeIsHere() {
    shop.api().post(imported("active", "") + "/cancel", Map.of("refund_option", "prorated"));

    assertThat(importer.all("customers", "balances")).containsExactly("{\"USD\":2100}");
    shop.assertSound();
  }

  @Test
  void aPauseAndItsEndBillOnlyWhatIsNotPaid() {
    String path = imported("active", "");
    shop.api().post(path + "/pause", Map.of());
    shop.api().post(path + "/resume", Map.of());
    shop.api().post(path + "/pause", Map.of());
    shop.advanceTo("2027-04-16");
    shop.api().post(path + "/resume", Map.of());

    assertThat(importer.all("invoices", "period_start", "total_amount_atom"))
        .containsExactly("2027-04-16 1550");
    shop.assertSound();
  }

  @ParameterizedTest
  @ValueSource(strings = {"active", "trialing"})
  void aNewPlanRestartsThePeriod(String status) {
    shop.api()
        .post(
            imported(status, "") + "/change-plan",
            Map.of(
                "items", List.of(Map.of("price_id", shop.monthlyPrice(5000))), "effective", "now"));
    shop.advanceTo("2027-04-12");

    assertThat(importer.all("invoices", "period_start", "total_amount_atom"))
        .containsExactly("2027-03-11 5000", "2027-04-11 5000");
    shop.assertSound();
  }

  @Test
  void payingForANewPlanEndsArrearsThatWereImported() {
    String path = imported("past_due", "");

    changePlan(path, 5000);

    assertThat(text(shop.api().get(path), "status")).isEqualTo("active");
  }

  @Test
  void anUpgradeThatWasGivenBackPaysForNoLaterPlan() {
    String path = imported("active", "");
    Map<String, ?> twoSeats = Map.of("id", text(shop.api().get(path), "items.0.id"), "quantity", 2);
    shop.api()
        .patch(
            path + "/items",
            Map.of("items", List.of(twoSeats), "proration_behavior", "always_invoice"));
    changePlan(path, 9000);
    String upgrade = text(shop.oldestFirst("/v1/invoices").get(0), "id");
    shop.api().post("/v1/payments/refunds", Map.of("invoice_id", upgrade));

    shop.api().post(path + "/cancel", Map.of("refund_option", "prorated"));

    assertThat(importer.all("payments/refunds", "amount_atom")).containsExactly("2100", "4800");
    assertThat(importer.all("customers", "balances")).containsExactly("{\"USD\":2100}");
    shop.assertSound();
  }

  private void changePlan(String path, long atoms) {
    List<?> items = List.of(Map.of("price_id", shop.monthlyPrice(atoms)));
    shop.api()
        .post(
            path + "/change-plan",
            Map.of("items", items, "effective", "now", "proration_behavior", "credit_unused"));
  }

  private String imported(String status, String coupon) {
    importer.run(
        SUBSCRIPTIONS,
        "email,amount,currency,interval,period_start,period_end,payment_token,status,coupon\na@example.com,31,USD,month,2027-03-01,2027-04-01,tok_ok,%s,%s"
            .formatted(status, coupon));
    return "/v1/subscriptions/" + importer.all("subscriptions", "id").get(0);
  }
}
