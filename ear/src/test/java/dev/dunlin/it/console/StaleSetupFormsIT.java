package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * The Edit forms of users, the catalogue, webhooks and dunning, sent after someone else's change.
 */
class StaleSetupFormsIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient api = shop.api();
  private final ApiClient operator = deployed().operator();
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aRoleAndAccountsThatWereTakenAwayStayAway() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "admin");
    String user = "/v1/console-users/" + login.id();
    ConsoleAnswer form = admin.get("/users/" + login.id() + "/edit");
    operator.patch(user, Map.of("role", "viewer", "account_ids", List.of(shop.id())));

    admin.submit(form, Map.of("username", "new-" + login.username())).expect(200);

    assertThat(text(operator.get(user), "username", "role", "account_ids.0"))
        .isEqualTo("new-%s viewer %s", login.username(), shop.id());
  }

  @Test
  void twoChangesOfOneRoleClash() {
    ConsoleLogin login = ConsoleLogin.withCheapHash(deployed(), "operator");
    String user = "/v1/console-users/" + login.id();
    ConsoleAnswer form = admin.get("/users/" + login.id() + "/edit");
    operator.patch(user, Map.of("role", "viewer"));

    assertThat(admin.submit(form, Map.of("role", "admin")).expect(409).text())
        .contains("Someone else changed this to “Viewer”");
    assertThat(text(operator.get(user), "role")).isEqualTo("viewer");
  }

  @Test
  void theCatalogueKeepsWhatTheFormDidNotChange() {
    String price = shop.monthlyPrice(1000);
    String product = text(api.get("/v1/prices/" + price), "product_id");
    String coupon =
        api.create(
            "/v1/coupons",
            Map.of(
                "name",
                "Old",
                "discount_type",
                "percent_off",
                "percent_off",
                10,
                "duration",
                "once"));

    assertKeeps("products", "products", product, "name", "description", "Mine");
    assertKeeps("prices", "prices", price, "nickname", "metadata", "{\"by\": \"Mine\"}");
    assertKeeps("coupons", "coupons", coupon, "name", "metadata", "{\"by\": \"Mine\"}");
  }

  @Test
  void webhookSettingsKeepWhatTheFormDidNotChange() throws IOException {
    try (Receiver receiver = Receiver.answering(204)) {
      assertKeeps(
          "webhooks",
          "webhook-endpoints",
          receiver.register(shop, Map.of()),
          "description",
          "events",
          "order.Mine");
    }
    assertKeeps(
        "sources",
        "webhook-sources",
        api.create("/v1/webhook-sources", Map.of("name", "crm")),
        "name",
        "description",
        "Mine");
  }

  @Test
  void aProfileKeepsWhatTheFormDidNotChange() {
    String id = api.create("/v1/dunning/profiles", Map.of("name", "Own"));
    ConsoleAnswer form = admin.get("dunning/" + id + "/edit");
    api.patch("/v1/dunning/profiles/" + id, Map.of("max_retries", 3));

    admin.submit(admin.submit(form, Map.of("name", "Mine")).expect(200), Map.of()).expect(200);

    assertThat(text(api.get("/v1/dunning/profiles/" + id), "name", "max_retries"))
        .isEqualTo("Mine 3");
  }

  private void assertKeeps(
      String page, String route, String id, String theirs, String mine, String typed) {
    String path = "/v1/" + route + "/" + id;
    ConsoleAnswer form = admin.get(page + "/" + id + "/edit");
    api.patch(path, Map.of(theirs, "Theirs"));

    admin.submit(form, Map.of(mine, typed)).expect(200);

    JsonNode saved = api.get(path);
    assertThat(text(saved, theirs)).as(page).isEqualTo("Theirs");
    assertThat(saved.required(mine).toString()).as(page).contains("Mine");
  }
}
