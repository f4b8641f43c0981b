package dev.dunlin.it.console.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.console.ConsoleAnswer;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.console.ConsoleLogin;
import java.net.URLEncoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Follows every link of an account in which every name is markup. */
class BillingPagesIT extends DunlinIT {
  private static final String HOSTILE = "\"'><b id=hurt>{{7*7}}${x}</textarea>";
  private static final Map<String, String> METADATA = Map.of(HOSTILE, HOSTILE);
  private static final List<String> LISTS =
      List.of(
          "customers",
          "subscriptions",
          "invoices",
          "credit-notes",
          "payments",
          "refunds",
          "disputes",
          "products",
          "meters",
          "coupons",
          "promotion-codes",
          "tax-rates",
          "dunning",
          "emails");
  private static final Set<String> SECTIONS =
      Stream.concat(
              LISTS.stream(),
              Stream.of(
                  "search", "prices", "charges", "payment-methods", "invoice-items", "mandates"))
          .collect(Collectors.toSet());
  private static final int MOST_PAGES = 400;

  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-01-01");
  private final ApiClient api = fixture.shop().api();

  @Test
  void anEmptyListSaysWhatToDoNext() {
    for (String list : LISTS) {
      if (!list.equals("dunning")) {
        assertThat(fixture.console().get(list).expect(200).texts(".empty p")).as(list).hasSize(1);
      }
    }
  }

  @Test
  void textStaysTextAndAViewerChangesNothing() {
    fill();
    Map<String, ConsoleAnswer> pages = crawl(fixture.console());
    Map<String, ConsoleAnswer> forms = new TreeMap<>(pages);
    forms.values().removeIf(page -> page.html().select("main form[method=post]").isEmpty());

    assertThat(forms).hasSizeGreaterThan(50);
    assertThat(pages.values().stream().filter(page -> page.text().contains(HOSTILE)))
        .hasSizeGreaterThan(40);
    pages.forEach((kind, page) -> assertThat(page.html().select("#hurt")).as(kind).isEmpty());

    ConsoleClient viewer =
        ConsoleClient.signedIn(
                deployed(), ConsoleLogin.withCheapHash(deployed(), "viewer", fixture.shop().id()))
            .in(fixture.shop());
    String csrf = viewer.get("customers").html().selectFirst("[name=_csrf]").val();
    int events = api.list("/v1/events").size();
    forms.forEach(
        (kind, form) -> {
          Map<String, Object> fields = new HashMap<>(form.formValues());
          fields.put("_csrf", csrf);
          assertThat(viewer.send(form.url().toString(), fields).expect(403).text())
              .as(kind)
              .contains("Only an operator");
        });
    assertThat(api.list("/v1/events")).hasSize(events);
    crawl(viewer)
        .forEach(
            (kind, page) -> {
              assertThat(page.html().select("main form[method=post], main [hx-get]"))
                  .as(kind)
                  .isEmpty();
              assertThat(page.body())
                  .as("a link that acts for a customer, on %s", kind)
                  .doesNotContain("/update-payment-method", "/portal", "/invoice/", "/invoice?");
            });
  }

  @Test
  void anotherAccountsObjectsAreNeitherShownNorNamed() {
    ConsoleFixture other = ConsoleFixture.on(deployed(), "2027-01-01");
    String customer = other.customer("Foreign Ltd", "foreign@example.com");
    String subscription = other.shop().subscribe(customer, other.shop().monthlyPrice(1000));
    String invoice = other.shows("subscriptions/" + subscription, "latest_invoice_id");

    for (String path :
        List.of(
            "customers/" + customer,
            "subscriptions/" + subscription + "/cancel",
            "invoices/" + invoice + "/pdf",
            "search?q=" + invoice,
            "payments/new?customer_id=" + customer)) {
      assertThat(fixture.console().get(path).expect(404).body()).doesNotContain("Foreign");
    }
    for (String path :
        List.of(
            "invoices?customer_id=" + customer,
            "invoices?status=paid",
            "search?q=foreign",
            "search?q=000001",
            "search?q=plan")) {
      ConsoleAnswer page = fixture.console().get(path).expect(200);
      assertThat(page.rows()).as(path).isEmpty();
      assertThat(page.body()).doesNotContain("Foreign");
    }
  }

  /** One page for each kind of address, and every page of one subscription, invoice or payment. */
  private Map<String, ConsoleAnswer> crawl(ConsoleClient client) {
    String home = client.url("").getPath();
    Map<String, ConsoleAnswer> byKind = new TreeMap<>();
    Deque<String> waiting = new ArrayDeque<>(LISTS);
    waiting.addAll(
        List.of(
            "search?q=" + URLEncoder.encode(HOSTILE, UTF_8),
            "invoices?customer=hurt",
            "customers?name=hurt"));
    while (!waiting.isEmpty()) {
      String path = waiting.remove();
      String kind =
          path.matches("(subscriptions|invoices|payments|prices)/\\w+")
              ? path
              : path.replaceAll("([a-z]+)_[0-9a-z]{27}", "$1");
      if (!byKind.containsKey(kind)) {
        assertThat(byKind).hasSizeLessThan(MOST_PAGES);
        ConsoleAnswer page = client.get(path).expect(200);
        byKind.put(kind, page);
        page.html().select("main a[href^='" + home + "']:not(.chips a)").eachAttr("href").stream()
            .map(link -> link.substring(home.length()))
            .filter(link -> SECTIONS.contains(link.split("[/?]", 2)[0]) && !link.endsWith("/pdf"))
            .forEach(waiting::add);
      }
    }
    return byKind;
  }

  private void fill() {
    List<String> prices = prices();
    String price = prices.get(0);
    String coupon =
        api.create(
            "/v1/coupons", Map.of("name", HOSTILE, "percent_off", 10, "duration", "forever"));
    api.create("/v1/promotion-codes", Map.of("coupon_id", coupon));
    String tax =
        api.create("/v1/tax-rates", Map.of("name", HOSTILE, "percent", 5, "description", HOSTILE));
    String profile =
        api.create("/v1/dunning/profiles", Map.of("name", HOSTILE, "description", HOSTILE));
    api.create(
        "/v1/dunning/profiles/" + profile + "/assignments",
        Map.of("resource_type", "price", "resource_id", price));
    List<String> customers = new ArrayList<>();
    List<String> subscriptions = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      String customer =
          api.create(
              "/v1/customers",
              Map.of(
                  "name",
                  HOSTILE,
                  "email",
                  i + "@example.com",
                  "tax_id",
                  HOSTILE,
                  "external_id",
                  HOSTILE + i,
                  "address",
                  Map.of("line1", HOSTILE, "country", HOSTILE),
                  "metadata",
                  METADATA));
      fixture.shop().payWith(customer, "tok_ok");
      customers.add(customer);
      subscriptions.add(
          api.create(
              "/v1/subscriptions",
              Map.of(
                  "customer_id",
                  customer,
                  "description",
                  HOSTILE,
                  "coupon_id",
                  coupon,
                  "tax_rate_ids",
                  List.of(tax),
                  "items",
                  List.of(Map.of("price_id", price), Map.of("price_id", prices.get(1))))));
    }
    makeHistory(customers, subscriptions);
    addOneOffs(customers);
    String gone = fixture.customer(HOSTILE, "gone@example.com");
    fixture.shop().subscribe(gone, price);
    api.delete("/v1/customers/" + gone);
  }

  /** A fixed one, and a metered one in tiers. */
  private List<String> prices() {
    String product =
        api.create(
            "/v1/products", Map.of("name", HOSTILE, "description", HOSTILE, "metadata", METADATA));
    String meter = api.create("/v1/meters", Map.of("name", HOSTILE, "aggregation", "sum"));
    String price =
        api.create(
            "/v1/prices",
            Map.of(
                "product_id",
                product,
                "currency",
                "KWD",
                "unit_amount_atom",
                12_500,
                "billing_interval",
                "month",
                "nickname",
                HOSTILE));
    String metered =
        api.create(
            "/v1/prices",
            Map.of(
                "product_id",
                product,
                "currency",
                "KWD",
                "billing_interval",
                "month",
                "meter_id",
                meter,
                "pricing_model",
                "graduated",
                "tiers",
                List.of(
                    Map.of("up_to", 10, "flat_amount_atom", 100),
                    Map.of("unit_amount_decimal", "0.5"))));
    return List.of(price, metered);
  }

  private void makeHistory(List<String> customers, List<String> subscriptions) {
    api.create(
        "/v1/credit-notes",
        Map.of(
            "invoice_id",
            fixture.shows("subscriptions/" + subscriptions.get(2), "latest_invoice_id"),
            "settlement",
            "refund",
            "reason",
            HOSTILE,
            "memo",
            HOSTILE));
    fixture.shop().payWith(customers.get(2), "tok_insufficient_funds");
    fixture.shop().advanceTo("2027-02-01T03:00");
    api.post(
        "/v1/subscriptions/" + subscriptions.get(0) + "/cancel",
        Map.of("cancel_at_period_end", true, "cancellation_details", Map.of("comment", HOSTILE)));
    api.post("/v1/subscriptions/" + subscriptions.get(1) + "/pause", Map.of());
  }

  private void addOneOffs(List<String> customers) {
    api.create(
        "/v1/payment-intents",
        Map.of(
            "customer_id",
            customers.get(0),
            "amount_atom",
            980,
            "currency",
            "JPY",
            "description",
            HOSTILE,
            "capture_method",
            "manual"));
    String draft =
        api.create("/v1/invoices", Map.of("customer_id", customers.get(0), "description", HOSTILE));
    api.create(
        "/v1/invoice-items",
        Map.of("invoice_id", draft, "amount_atom", 500, "currency", "USD", "description", HOSTILE));
    api.create(
        "/v1/invoice-items",
        Map.of(
            "customer_id",
            customers.get(2),
            "amount_atom",
            500,
            "currency",
            "USD",
            "description",
            HOSTILE));
    api.create("/v1/invoices", Map.of("customer_id", customers.get(1)));
    customers.forEach(
        customer ->
            api.create(
                "/v1/mandates",
                Map.of(
                    "customer_id",
                    customer,
                    "currency",
                    "KWD",
                    "max_amount_atom",
                    90_000,
                    "metadata",
                    METADATA)));
  }
}
