package dev.dunlin.it.console.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Fields;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SearchAndListsIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-01-01");
  private final ConsoleClient console = fixture.console();

  @Test
  void aCustomerIsFoundByAnyWordUntilRenamedOrDeleted() {
    String id = fixture.customer("Bäckerei Müller & Co", "orders@bread.example.com");
    fixture.customer("Another Ltd", "another@example.com");

    for (String typed :
        List.of(
            "bäck",
            "BACKEREI MULLER",
            "müller co",
            "muller and co",
            "“" + id + "”.",
            id.toUpperCase(Locale.ROOT),
            "orders@bread.example.com",
            "bread.example",
            id)) {
      assertThat(ConsoleFixture.idOf(search(typed))).as(typed).isEqualTo(id);
    }
    assertThat(search("example.com").rows()).hasSize(2);
    for (String typed : List.of("%", "_", "muller xyz", "' or 1=1 --", "\\", "x".repeat(500))) {
      assertThat(search(typed).text()).as(typed).contains("Nothing matches");
    }

    fixture.shop().api().patch("/v1/customers/" + id, Map.of("name", "Patisserie"));
    assertThat(search("müller").text()).contains("Nothing matches");
    assertThat(ConsoleFixture.idOf(search("patis"))).isEqualTo(id);
    fixture.shop().api().delete("/v1/customers/" + id);
    assertThat(search("patis").text()).contains("Nothing matches");
  }

  @Test
  void aCustomerIsFoundAsAPersonWouldTypeThem() {
    Map<String, List<String>> typings =
        Map.of(
            "O’Brien & Sons", List.of("obrien", "O'Brien", "o brien", "sons obrien"),
            "Łukasz Straße", List.of("lukasz", "strasse", "ŁUKASZ", "strasse lukasz"),
            "Softworks Ltd", List.of("works", "ltd soft", "oftwor"),
            "Coca-Cola Bottling", List.of("cocacola", "coca cola"),
            "Jürgen Möller", List.of("juergen moeller", "moller jurgen"),
            "ООО Ромашка", List.of("ромашка", "МАШКА"),
            "山田商事", List.of("山田", "商事"),
            "Li Wu", List.of("wu li"));
    Map<String, String> ids = new HashMap<>();
    typings
        .keySet()
        .forEach(name -> ids.put(name, fixture.customer(name, ids.size() + "@example.com")));
    ConsoleFixture.on(deployed(), "2027-01-01").customer("Softworks Ltd", "other@example.com");

    typings.forEach(
        (name, typed) ->
            typed.forEach(
                text ->
                    assertThat(ConsoleFixture.idOf(search(text)))
                        .as(text)
                        .isEqualTo(ids.get(name))));
  }

  @Test
  void theStartOfAWordComesFirstAndAWholeEmailMeansItsOwner() {
    fixture.customer("Artworks", "joanna@example.com");
    String works = fixture.customer("Works Ltd", "anna@example.com");

    assertThat(ids(search("works"))).hasSize(2).startsWith(works);
    assertThat(ConsoleFixture.idOf(search("anna@example.com"))).isEqualTo(works);
  }

  @Test
  void aDeletedCustomerLeadsToTheirInvoicesButCannotBeBilled() {
    String id = fixture.customer("Gone Ltd", "gone@example.com");
    fixture.shop().subscribe(id, fixture.shop().monthlyPrice(2500));
    fixture.shop().api().delete("/v1/customers/" + id);

    for (ConsoleAnswer page :
        List.of(search("gone"), search(id), console.get("invoices?customer=gone"))) {
      assertThat(page.rows()).singleElement().asString().contains("$25.00", "Gone Ltd (deleted)");
    }
    assertThat(console.get("customers?name=gone").rows()).isEmpty();
  }

  @Test
  void aNumberOrAnyIdLeadsToItsPage() {
    String customer = fixture.customer("Example Ltd", "pay@example.com");
    String subscription = fixture.shop().subscribe(customer, fixture.shop().monthlyPrice(2500));
    JsonNode invoice = fixture.shop().invoices(subscription).get(0);
    JsonNode charge = fixture.shop().charges(subscription).get(0);

    assertThat(ConsoleFixture.idOf(search(Fields.text(invoice, "number").toLowerCase(Locale.ROOT))))
        .isEqualTo(Fields.text(invoice, "id"));
    assertThat(ConsoleFixture.idOf(search("INV 1"))).isEqualTo(Fields.text(invoice, "id"));
    assertThat(search("2500 plan").texts("h1")).containsExactly("Plan 2500");
    assertThat(ConsoleFixture.idOf(search("1"))).isEqualTo(Fields.text(invoice, "id"));
    assertThat(ConsoleFixture.idOf(search(" " + subscription + " "))).isEqualTo(subscription);
    assertThat(ConsoleFixture.idOf(search(Fields.text(charge, "id"))))
        .isEqualTo(Fields.text(charge, "payment_intent_id"));
    assertThat(ConsoleFixture.idOf(search(Fields.text(charge, "payment_method_id"))))
        .isEqualTo(customer);
    assertThat(search("plan 25").texts("h1")).containsExactly("Plan 2500");
    assertThat(console.get("invoices/" + Fields.text(invoice, "id") + "/pdf").body())
        .startsWith("%PDF");
  }

  @Test
  void aPromotionCodeIsFoundByAnyPartAndAWholeOneMeansItself() {
    String coupon =
        fixture
            .shop()
            .api()
            .create(
                "/v1/coupons", Map.of("name", "Seasonal", "percent_off", 15, "duration", "once"));
    for (String code : List.of("SPRING15", "SPRING150", "VIP-AUTUMN")) {
      fixture.shop().api().create("/v1/promotion-codes", Map.of("coupon_id", coupon, "code", code));
    }

    assertThat(search("spring").texts("a.lead")).containsExactly("SPRING15", "SPRING150");
    Map.of(
            "spring15",
            "SPRING15",
            "ng150",
            "SPRING150",
            "autumn vip",
            "VIP-AUTUMN",
            "vipaut",
            "VIP-AUTUMN")
        .forEach(
            (typed, code) -> assertThat(search(typed).url()).as(typed).hasQuery("code=" + code));
    assertThat(search("15").text()).contains("Nothing matches");
    assertThat(ConsoleFixture.on(deployed(), "2027-01-01").console().get("search?q=spring").text())
        .contains("Nothing matches");
  }

  @Test
  void aListOfOneStatusPagesBothWays() {
    String customer = fixture.customer("Example Ltd", "pay@example.com");
    fixture.shop().subscribe(customer, fixture.shop().monthlyPrice(1000));
    List<String> drafts = new ArrayList<>();
    for (int i = 0; i < 27; i++) {
      drafts.add(0, fixture.shop().api().create("/v1/invoices", Map.of("customer_id", customer)));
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
    fixture
        .shop()
        .subscribe(
            fixture.customer("Harbour Tokyo", "tokyo@example.com"),
            fixture.shop().price(98_000, "JPY", "month", 1));
    fixture
        .shop()
        .subscribe(
            fixture.customer("Harbour Kuwait", "kuwait@example.com"),
            fixture.shop().price(1_500, "KWD", "month", 3));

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
