package dev.dunlin.it.console.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SearchAndListsIT extends DunlinIT {
  private final Desk desk = Desk.on(deployed(), "2027-01-01");
  private final ConsoleClient console = desk.console();

  @Test
  void aCustomerIsFoundByTheStartOfAnyWordUntilRenamedOrDeleted() {
    String id = desk.customer("Bäckerei Müller & Co", "orders@bread.example.com");
    desk.customer("Another Ltd", "another@example.com");

    for (String typed :
        List.of(
            "bäck",
            "BACKEREI MULLER",
            "müller co",
            "orders@bread.example.com",
            "bread.example",
            id)) {
      assertThat(Desk.idOf(search(typed))).as(typed).isEqualTo(id);
    }
    assertThat(search("example.com").rows()).hasSize(2);
    for (String typed : List.of("%", "_", "ller", "' or 1=1 --", "\\", "x".repeat(500))) {
      assertThat(search(typed).text()).as(typed).contains("Nothing matches");
    }

    desk.shop().api().patch("/v1/customers/" + id, Map.of("name", "Patisserie"));
    assertThat(search("müller").text()).contains("Nothing matches");
    assertThat(Desk.idOf(search("patis"))).isEqualTo(id);
    desk.shop().api().delete("/v1/customers/" + id);
    assertThat(search("patis").text()).contains("Nothing matches");
  }

  @Test
  void aNumberOrAnyIdLeadsToItsPage() {
    String customer = desk.customer("Example Ltd", "pay@example.com");
    String subscription = desk.shop().subscribe(customer, desk.shop().monthlyPrice(2500));
    JsonNode invoice = desk.shop().invoices(subscription).get(0);
    JsonNode charge = desk.shop().charges(subscription).get(0);

    assertThat(Desk.idOf(search(Fields.text(invoice, "number").toLowerCase(Locale.ROOT))))
        .isEqualTo(Fields.text(invoice, "id"));
    assertThat(Desk.idOf(search("1"))).isEqualTo(Fields.text(invoice, "id"));
    assertThat(Desk.idOf(search(" " + subscription + " "))).isEqualTo(subscription);
    assertThat(Desk.idOf(search(Fields.text(charge, "id"))))
        .isEqualTo(Fields.text(charge, "payment_intent_id"));
    assertThat(Desk.idOf(search(Fields.text(charge, "payment_method_id")))).isEqualTo(customer);
    assertThat(search("plan 25").texts("h1")).containsExactly("Plan 2500");
    assertThat(console.get("invoices/" + Fields.text(invoice, "id") + "/pdf").body())
        .startsWith("%PDF");
  }

  @Test
  void aListOfOneStatusPagesBothWays() {
    String customer = desk.customer("Example Ltd", "pay@example.com");
    desk.shop().subscribe(customer, desk.shop().monthlyPrice(1000));
    List<String> drafts = new ArrayList<>();
    for (int i = 0; i < 27; i++) {
      drafts.add(0, desk.shop().api().create("/v1/invoices", Map.of("customer_id", customer)));
    }

    ConsoleAnswer first = console.get("invoices?status=draft");
    ConsoleAnswer second = console.get(first.link("Older"));
    assertThat(ids(first)).isEqualTo(drafts.subList(0, 25));
    assertThat(ids(second)).isEqualTo(drafts.subList(25, 27));
    assertThat(ids(console.get(second.link("Newer")))).isEqualTo(ids(first));
    assertThat(console.get("invoices?status=paid").rows())
        .singleElement()
        .asString()
        .contains("$10.00 USD", "Example Ltd", "1 Jan 2027");
    assertThat(console.get("invoices?status=void").text()).contains("Nothing matches");
    console.get("invoices?status=nonsense").expect(400);
  }

  @Test
  void aListIsNarrowedToACustomerAndAmountsHaveTheirCurrencysPlaces() {
    desk.shop()
        .subscribe(
            desk.customer("Harbour Tokyo", "tokyo@example.com"),
            desk.shop().price(98_000, "JPY", "month", 1));
    desk.shop()
        .subscribe(
            desk.customer("Harbour Kuwait", "kuwait@example.com"),
            desk.shop().price(1_500, "KWD", "month", 3));

    assertThat(console.get("subscriptions?customer=kuwait").rows())
        .singleElement()
        .asString()
        .contains("1.500 KWD / 3 months", "Renews 1 Apr 2027");
    ConsoleAnswer which = console.get("payments?status=succeeded&customer=harbour");
    assertThat(which.text()).contains("Which customer?");
    assertThat(console.get(which.link("Harbour Tokyo")).rows())
        .singleElement()
        .asString()
        .contains("¥98,000 JPY", "Succeeded");
    assertThat(console.get("invoices?customer=nobody").rows()).isEmpty();
  }

  private ConsoleAnswer search(String typed) {
    return console.get("search?q=" + URLEncoder.encode(typed, UTF_8)).expect(200);
  }

  private static List<String> ids(ConsoleAnswer page) {
    return page.html().select("a.lead").eachAttr("href").stream()
        .map(link -> link.substring(link.lastIndexOf('/') + 1))
        .toList();
  }
}
