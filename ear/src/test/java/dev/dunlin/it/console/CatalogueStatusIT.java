package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Badges and amounts in the catalogue, dunning and payment lists follow what they depend on. */
class CatalogueStatusIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient api = shop.api();
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aPriceOfAnArchivedProductIsNotActive() {
    String price = shop.monthlyPrice(1000);
    String product = "products/" + text(api.get("/v1/prices/" + price), "product_id");

    assertThat(admin.submit(product + "/archive", Map.of()).texts("tbody .badge"))
        .containsExactly("Product archived");
    ConsoleAnswer page = admin.get("prices/" + price);
    assertThat(page.texts(".heading .badge")).containsExactly("Product archived");
    assertThat(admin.submit(page.link("Restore product"), Map.of()).texts("tbody .badge"))
        .containsExactly("Active");
  }

  @Test
  void aCodeIsActiveOnlyWhileItsCouponIs() {
    couponWithCode("WORKS", "name", "Works");
    api.patch("/v1/coupons/" + couponWithCode("OFF", "name", "Off"), Map.of("status", "inactive"));
    String expired = couponWithCode("LATE", "redeem_by", "2027-01-02T00:00:00Z");
    api.send("DELETE", "/v1/coupons/" + couponWithCode("GONE", "name", "Gone"), null);
    String usedUp = couponWithCode("USED", "max_redemptions", 1);
    shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000), Map.of("coupon_id", usedUp));
    shop.advanceTo("2027-01-03");

    assertThat(admin.get("promotion-codes").texts("tbody .badge"))
        .containsExactly(
            "Coupon depleted", "Coupon deleted", "Coupon expired", "Coupon inactive", "Active");
    assertThat(admin.get("promotion-codes?status=active").rows())
        .singleElement()
        .asString()
        .startsWith("WORKS");
    assertThat(admin.get("promotion-codes?status=inactive").texts("tbody .badge"))
        .containsExactly("Coupon deleted", "Coupon inactive");
    assertThat(admin.get("promotion-codes?status=expired").texts("tbody .badge"))
        .containsExactly("Coupon expired");
    assertThat(admin.get("promotion-codes?status=depleted").texts("tbody .badge"))
        .containsExactly("Coupon depleted");
    assertThat(admin.get("coupons/" + expired).text())
        .contains("Coupon expired")
        .doesNotContain("Add code", "Deactivate");
  }

  @Test
  void aHoldThatWasCapturedInPartIsListedWithWhatWasTaken() {
    String hold =
        api.create(
            "/v1/payment-intents",
            Map.of(
                "customer_id",
                shop.customer("tok_ok"),
                "amount_atom",
                2000,
                "currency",
                "USD",
                "capture_method",
                "manual"));
    assertThat(admin.get("payments").rows()).singleElement().asString().startsWith("$20.00");

    api.post("/v1/payment-intents/" + hold + "/capture", Map.of("amount_atom", 1500));

    assertThat(admin.get("payments").rows())
        .singleElement()
        .asString()
        .startsWith("$15.00")
        .containsPattern("\\$20.00.* was held");
  }

  @Test
  void anEmailAtARetryThatNeverComesIsRefusedByTheFormAndWarnedOfByTheApi() {
    assertThat(
            admin
                .submit(
                    "dunning/new",
                    Map.of(
                        "name",
                        "Short",
                        "max_retries",
                        3,
                        "email_map[0].retry_step",
                        3,
                        "email_map[0].template",
                        "final_warning"))
                .errorOf("email_map[0].retry_step"))
        .isEqualTo("Email 1 follows a retry that never comes: this profile makes at most 3.");

    JsonNode profile =
        api.post(
            "/v1/dunning/profiles",
            Map.of(
                "name",
                "Cut short",
                "retry_interval_hours",
                24,
                "max_window_hours",
                48,
                "email_map",
                Stream.of(0, 1, 2, -1)
                    .map(step -> Map.of("retry_step", step, "template", "payment_reminder"))
                    .toList()));

    assertThat(profile.required("warnings"))
        .map(JsonNode::asString)
        .containsExactly(
            "email_map[1] is never sent. It follows the last retry, which has an email already.",
            "email_map[2] is never sent. It follows a retry that never comes: this profile makes at most 2.");
    assertThat(admin.get("dunning/" + text(profile, "id")).text())
        .contains("Email 3 is never sent");
  }

  @Test
  void aSystemProfileIsNoLongerTheDefaultOnceAnotherHasItsCycles() {
    String assign =
        "dunning/" + api.create("/v1/dunning/profiles", Map.of("name", "Own")) + "/assign";
    assertThat(admin.get("dunning").text()).contains("Daily cycles, by default");

    admin.submit(assign, Map.of("resource_id", "daily")).expect(200);

    assertThat(admin.get("dunning").text()).doesNotContain("Daily cycles, by default");
    assertThat(admin.get(assign).texts("option"))
        .contains("Cycles of 2 to 6 days")
        .doesNotContain("Daily cycles");
  }

  private String couponWithCode(String code, String field, Object value) {
    Map<String, Object> body =
        new HashMap<>(
            Map.of(
                "name",
                code,
                "discount_type",
                "percent_off",
                "percent_off",
                10,
                "duration",
                "once"));
    body.put(field, value);
    String coupon = api.create("/v1/coupons", body);
    api.create("/v1/promotion-codes", Map.of("coupon_id", coupon, "code", code));
    return coupon;
  }
}
