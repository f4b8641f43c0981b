package dev.dunlin.it.dunning;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ProfilesIT extends DunlinIT {
  private static final String PROFILES = Debtor.PROFILES;

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-02-20");
  private final ApiClient api = shop.api();

  @Test
  void theFourSystemProfilesEndAsTheAccountSaysAndCanOnlyBeCloned() {
    api.patch("/v1/account", Map.of("dunning_end_behavior", "unpaid_and_open"));
    List<JsonNode> system = shop.oldestFirst(PROFILES);
    String monthly = PROFILES + "/" + text(system.get(2), "id");

    assertThat(
            table(
                system,
                "cycle_length",
                "max_retries",
                "retry_interval_hours",
                "first_retry_after_hours",
                "termination_action"))
        .containsExactly(
            "daily 3 23 null mark_unpaid",
            "short 4 48 null mark_unpaid",
            "medium 8 96 1 mark_unpaid",
            "long 10 96 1 mark_unpaid");
    assertThat(api.send("PATCH", monthly, Map.of("max_retries", 2)).status()).isEqualTo(409);
    assertThat(api.send("DELETE", monthly, null).status()).isEqualTo(409);

    JsonNode copy = api.post(monthly + "/clone", Map.of("name", "Mine"));
    api.patch("/v1/account", Map.of("dunning_end_behavior", "cancel_and_open"));
    assertThat(
            text(
                api.patch(PROFILES + "/" + text(copy, "id"), Map.of("max_retries", 2)),
                "name",
                "is_system_default",
                "max_retries",
                "bounded_by_cycle",
                "termination_action"))
        .isEqualTo("Mine false 2 true mark_unpaid");
  }

  @Test
  void aProfileTakesItsDefaultsAndCanBeArchived() {
    JsonNode plain = api.post(PROFILES, Map.of("name", "Plain"));
    String path = PROFILES + "/" + text(plain, "id");
    assertThat(
            text(
                plain,
                "max_retries",
                "retry_interval_hours",
                "bounded_by_cycle",
                "termination_action",
                "invoice_status_on_failure",
                "enable_emails",
                "email_map"))
        .isEqualTo("8 96 false cancel mark_uncollectible true []");
    assertThat(assign(path, "cycle_length", "monthly").status()).isEqualTo(201);
    assertThat(table(api.list(path + "/assignments"), "resource_id")).containsExactly("medium");

    api.delete(path);

    assertThat(text(api.get(path), "status", "archived_at")).isEqualTo("archived 2027-02-20");
    assertThat(api.list(PROFILES)).hasSize(4);
    assertThat(api.list(PROFILES + "?status=archived")).containsExactly(api.get(path));
    assertThat(api.list(path + "/assignments")).isEmpty();
    assertThat(api.send("PATCH", path, Map.of("name", "Again")).status()).isEqualTo(409);
    assertThat(assign(path, "cycle_length", "long").status()).isEqualTo(409);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'max_retries':16                                    | max_retries
      'retry_interval_hours':169                          | retry_interval_hours
      'retry_offsets_hours':[]                            | retry_offsets_hours
      'retry_offsets_hours':[24,24]                       | retry_offsets_hours[1]
      'termination_action':'delete'                       | termination_action
      'email_map':[{'retry_step':0}]                      | email_map[0].template
      'email_map':[{'retry_step':-2,'template':'final_warning'}] | email_map[0].retry_step
      'email_map':[{'retry_step':1,'template':'final_warning'},{'retry_step':1,'template':'final_warning'}] | email_map[1].retry_step
      """)
  void aBadSettingIsNamed(String fields, String param) {
    assertRefused(api.send("POST", PROFILES, json("{'name':'Bad',%s}", fields)), 400, param);
    assertThat(api.list(PROFILES)).hasSize(4);
  }

  @Test
  void aResourceHasOneAssignmentAndAllOfItIsTheAccountsOwn() {
    Sandbox other = Sandbox.frozenAt(deployed(), "2027-02-20");
    String first = PROFILES + "/" + api.create(PROFILES, Map.of("name", "First"));
    String second = PROFILES + "/" + api.create(PROFILES, Map.of("name", "Second"));
    String assignment =
        "/assignments/" + text(assign(first, "cycle_length", "medium").json(), "id");

    assertThat(assign(second, "cycle_length", "monthly").status()).isEqualTo(409);
    assertRefused(assign(second, "cycle_length", "weekly"), 400, "resource_id");
    assertRefused(assign(second, "price", other.monthlyPrice(1)), 404, "resource_id");
    assertThat(
            List.of(
                api.send("DELETE", second + assignment, null),
                other.api().send("DELETE", first + assignment, null),
                other.api().send("GET", first + "/assignments", null),
                other.api().send("POST", first + "/clone", Map.of("name", "Taken")),
                other.api().send("DELETE", first, null)))
        .extracting(ApiResponse::status)
        .containsOnly(404);

    api.delete(first + assignment);
    assertThat(assign(second, "cycle_length", "monthly").status()).isEqualTo(201);
  }

  @Test
  void aPriceComesBeforeACycleLengthAndThatBeforeTheSystem() {
    Debtor byPrice = Debtor.paying(shop, "tok_insufficient_funds");
    Debtor byCycle = Debtor.paying(shop, "tok_insufficient_funds");
    String yearly =
        shop.subscribe(
            byCycle.customer(),
            shop.price(1000, "USD", "year", 1),
            Map.of("trial_end", Sandbox.utc("2027-03-01")));
    byPrice.under("'max_retries':2");
    byCycle.assign(api.create(PROFILES, Map.of("name", "For months")), "cycle_length", "monthly");

    shop.advanceTo("2027-03-01");

    String name = "dunning.profile_snapshot.profile_name";
    assertThat(
            List.of(
                byPrice.invoice(name),
                byCycle.invoice(name),
                text(shop.invoices(yearly).get(1), name)))
        .containsExactly("Custom", "For months", "Long Cycle - Extended Recovery");
  }

  @Test
  void aRunningCycleKeepsItsSnapshot() {
    Debtor debtor = Debtor.paying(shop, "tok_insufficient_funds");
    String profile = PROFILES + "/" + debtor.under("'max_retries':3,'retry_interval_hours':24");
    debtor.on("2027-03-01");
    api.patch(profile, Map.of("max_retries", 1, "termination_action", "leave_active"));
    api.delete(profile);

    debtor.on("2027-03-10");

    assertThat(debtor.charges()).hasSize(4);
    assertThat(debtor.shows("status", "cancelled_at")).isEqualTo("cancelled 2027-03-04");
  }

  private ApiResponse assign(String profilePath, String type, String resource) {
    return api.send(
        "POST",
        profilePath + "/assignments",
        Map.of("resource_type", type, "resource_id", resource));
  }
}
