package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsPagesIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void timesAreTypedAndShownInTheAccountsZone() {
    assertThat(
            admin.submit("settings/account", Map.of("time_zone", "Mars/Base")).errorOf("time_zone"))
        .contains("IANA");
    admin.submit("settings/account", Map.of("time_zone", "Asia/Tokyo")).expect(200);
    assertThat(admin.get("test-clock").text()).contains("1 Jan 2027, 09:00");

    admin.submit("test-clock/advance", Map.of("to", "2026-12-01T00:00")).expect(400).errorOf("to");
    admin.submit("test-clock/advance?by=P1M", Map.of()).expect(200);
    await()
        .untilAsserted(
            () ->
                assertThat(shop.api().get("/v1/test-clock").required("now").asString())
                    .isEqualTo("2027-02-01T00:00:00Z"));
  }

  @Test
  void eachFormChangesOnlyItsOwnSettings() {
    assertThat(
            admin
                .submit("settings/seller", Map.of("seller.email", "nobody"))
                .errorOf("seller.email"))
        .startsWith("Email must");
    admin
        .submit(
            "settings/seller",
            Map.of(
                "seller.name",
                "Example Ltd",
                "seller.address.city",
                "Leeds",
                "name",
                "Not a field here"))
        .expect(200);
    admin
        .submit(
            "settings/billing", Map.of("one_trial_per_card", true, "upcoming_invoice_days", "7"))
        .expect(200);
    admin.submit("settings/seller", Map.of("seller.name", "")).expect(200);

    assertThat(shop.api().get("/v1/account").toString())
        .contains(
            "\"name\":\"Test\"",
            "\"city\":\"Leeds\"",
            "\"one_trial_per_card\":true",
            "\"upcoming_invoice_days\":7",
            "INV-")
        .doesNotContain("Example Ltd");
  }

  @Test
  void aProcessorsSecretsAreKeptAndNeverShown() {
    ConsoleAnswer refused =
        admin.submit("processors/new", Map.of("kind", "stripe", "api_key", "sk_live_example"));
    assertThat(refused.errorOf("api_key")).startsWith("Secret key must be");
    ConsoleAnswer added =
        admin
            .submit(refused, Map.of("api_key", "sk_test_example", "url", "of the other kind"))
            .expect(200);
    ConsoleAnswer edit = admin.get(added.link("Edit"));

    assertThat(admin.submit(edit, Map.of("name", "Cards")).expect(200).text())
        .contains("Cards", "/inbound/psp_");
    assertThat(refused.body() + added.body() + edit.body())
        .doesNotContain("sk_live_example", "sk_test_example");
    assertThat(admin.submit(added.link("Delete"), Map.of()).rows())
        .singleElement()
        .asString()
        .contains("Sandbox");
  }

  @Test
  void aLiveAccountLooksDifferentAndHasNoClock() {
    ConsoleAnswer created =
        admin
            .submit("/accounts/new", Map.of("name", "Example Ltd", "livemode", "true"))
            .expect(200);

    assertThat(created.texts(".secret").get(0)).startsWith("sk_live_");
    assertThat(created.texts(".band, .where .mode")).containsExactly("Live");
    assertThat(created.texts(".groups a")).contains("Webhooks").doesNotContain("Test clock");
    admin.get(created.url().resolve("test-clock/advance").toString()).expect(403);
    assertThat(admin.get("settings").texts(".band strong, .where .mode"))
        .containsExactly("Sandbox", "Sandbox");
  }
}
