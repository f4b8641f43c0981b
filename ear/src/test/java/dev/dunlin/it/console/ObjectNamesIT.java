package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.api.routes.EveryObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Logs call objects what people call them, and an id that is still shown can be searched for. */
class ObjectNamesIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void eventsNameTheirObjectsAndWhoseTheyAre() {
    String customer = customer();
    shop.payWith(customer, "tok_ok");
    shop.subscribe(customer, shop.monthlyPrice(2500));

    assertThat(admin.get("events").texts("tbody td:nth-child(2)"))
        .contains(
            "Example Ltd",
            "Plan 2500",
            "Plan 2500 Example Ltd",
            "INV-000001 Example Ltd",
            "Charge of $25.00 USD Example Ltd")
        .noneMatch(name -> name.contains("_…"));
  }

  @Test
  void theActionLogNamesObjectsInAnAccountAndAcrossAll() {
    String customer = customer();
    admin.submit("customers/" + customer + "/edit", Map.of("email", "pay@example.com")).expect(200);

    for (String log : List.of("actions", "/actions?object_id=" + customer)) {
      assertThat(admin.get(log).link("Example Ltd")).endsWith(shop.id() + "/customers/" + customer);
    }
    shop.api().delete("/v1/customers/" + customer);
    assertThat(admin.get("actions").rows())
        .singleElement()
        .asString()
        .contains("Example Ltd (deleted)");
  }

  @Test
  void anotherAccountsObjectIsNeitherNamedNorFound() {
    String customer = customer();
    Sandbox other = Sandbox.frozenAt(deployed(), "2027-04-01");
    mention(other, customer);

    assertThat(admin.in(other).get("events").text())
        .contains(shortened(customer))
        .doesNotContain("Example Ltd");
    assertThat(admin.in(other).get(search(shortened(customer))).text())
        .contains("Nothing matches", "Try the whole ID");
  }

  @Test
  void everyKindHasANameAndIsFoundByItsShortenedId() throws IOException {
    try (EveryObject objects = new EveryObject(deployed())) {
      ConsoleClient console = admin.in(objects.shop());
      // Left out: what no log is about, what is not the account's, and a customer with no name.
      List<String> ids =
          objects.makeAll().stream()
              .filter(id -> id.matches("(?!(ed|ps|si|il|dpa|jex|usr|acc|cus)_)[a-z]+_\\w{27}"))
              .toList();
      assertThat(ids).hasSizeGreaterThan(20);

      assertThat(ids)
          .allSatisfy(
              id -> {
                assertThat(
                        console
                            .get("events/" + mention(objects.shop(), id))
                            .expect(200)
                            .texts("dd"))
                    .as(id)
                    .doesNotContain(id, shortened(id));
                assertThat(console.send(search(shortened(id)), null).header("Location"))
                    .as(id)
                    .isEqualTo(console.send(search(id), null).header("Location"));
              });
    }
  }

  @Test
  void aShortenedIdMayBeTypedWithDotsOrQuotes() {
    String customer = customer();
    String shown = shortened(customer);

    for (String typed :
        List.of(shown, shown.replace("…", "..."), shown.replace("…", ""), "“" + shown + "”.")) {
      assertThat(admin.get(search(typed)).texts("h1")).as(typed).containsExactly("Example Ltd");
    }
  }

  private String customer() {
    return shop.api().create("/v1/customers", Map.of("name", "Example Ltd"));
  }

  private static String mention(Sandbox account, String id) {
    return text(
        account
            .api()
            .post(
                "/v1/events", Map.of("type", "order.noted", "aggregate_id", id, "data", Map.of())),
        "id");
  }

  private static String shortened(String id) {
    return id.replaceFirst("_.*(.{8})", "_…$1");
  }

  private static String search(String typed) {
    return "search?q=" + URLEncoder.encode(typed, UTF_8);
  }
}
