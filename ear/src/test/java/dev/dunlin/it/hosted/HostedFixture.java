package dev.dunlin.it.hosted;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

/** A shop, and a customer's plain HTTP client. JSON is written with single quotes. */
abstract class HostedFixture extends DunlinIT {
  static final String SESSIONS = "/v1/checkout/sessions";

  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  final ApiClient api = shop.api();
  final ApiClient visitor =
      deployed().anonymous().withHeader("Content-Type", "application/x-www-form-urlencoded");

  @AfterEach
  void theBooksAreSoundAndNoEventHasALink() {
    shop.assertSound();
    assertThat(api.list("/v1/events").toString()).doesNotContain("token=");
  }

  String create(String collection, String body, Object... values) {
    return api.create("/v1/" + collection, json(body, values));
  }

  String price(String name, String fields) {
    return create(
        "prices", "{'product_id':'%s',%s}", create("products", "{'name':'%s'}", name), fields);
  }

  String monthly(String name, long atoms) {
    return price(name, "'currency':'USD','billing_interval':'month','unit_amount_atom':" + atoms);
  }

  String code(String code, String couponFields) {
    String coupon = create("coupons", "{'name':'Spring offer',%s}", couponFields);
    create("promotion-codes", "{'coupon_id':'%s','code':'%s'}", coupon, code);
    return coupon;
  }

  /** More fields begin with a comma. */
  JsonNode checkout(String price, String more, Object... values) {
    return api.post(
        SESSIONS, json("{'line_items':[{'price_id':'" + price + "'}]" + more + "}", values));
  }

  String now(JsonNode session, String... fields) {
    return text(api.get(SESSIONS + "/" + text(session, "id")), fields);
  }

  String portal(String customer, String more, Object... values) {
    return text(
        api.post(
            "/v1/portal/sessions", json("{'customer_id':'" + customer + "'" + more + "}", values)),
        "url");
  }

  /** An open invoice for 1500 that was sent to the customer. */
  JsonNode sentInvoice(String customer, String currency) {
    create(
        "invoice-items",
        "{'customer_id':'%s','amount_atom':1500,'currency':'%s','description':'Workshop'}",
        customer,
        currency);
    return api.post(
        "/v1/invoices/"
            + create(
                "invoices",
                "{'customer_id':'%s','collection_method':'send_invoice','net_d':14}",
                customer)
            + "/finalize",
        "{}");
  }

  /** Finalizes an invoice, which the balance pays first. A negative one adds to the balance. */
  void bill(String customer, long atoms) {
    create(
        "invoice-items",
        "{'customer_id':'%s','amount_atom':%s,'currency':'USD','description':'Goodwill'}",
        customer,
        atoms);
    api.post(
        "/v1/invoices/" + create("invoices", "{'customer_id':'%s'}", customer) + "/finalize", "{}");
  }

  String statusOf(JsonNode invoice) {
    return text(api.get("/v1/invoices/" + text(invoice, "id")), "status");
  }

  List<String> charges() {
    return table(shop.oldestFirst("/v1/charges"), "status", "amount_atom");
  }

  static String below(String link, String subPath) {
    return link.replace("?token=", subPath + "?token=");
  }

  static String location(ApiResponse answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(303);
    return answer.headers().firstValue("Location").orElseThrow();
  }

  static String find(String pattern, String in) {
    return Pattern.compile(pattern)
        .matcher(in)
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError(pattern + " is not in " + in))
        .group(1);
  }

  Tab tab(String link) {
    return Tab.open(visitor, link);
  }

  /** The subject and the text of the newest email. */
  String latestEmail() {
    return text(
        api.get("/v1/emails/" + text(api.list("/v1/emails").get(0), "id")), "subject", "text");
  }

  /** Where the newest email's link with this label leads. */
  String emailedLink(String label) {
    return find(label + ":\n(\\S+)", latestEmail());
  }

  ApiResponse open(String link) {
    return visitor.send("GET", link, null);
  }

  ApiResponse post(String link, String form) {
    return visitor.send("POST", link, form);
  }

  /** Posts a form that must be taken, and returns the page that it leads to. */
  String submit(String link, String form) {
    return open(location(post(link, form)).replace("&wait=0", "")).body();
  }

  /** Reads the portal's proposal, and returns the form that confirms it. */
  String agreed(String link, String form) {
    return form
        + "&fingerprint="
        + find("name=\"fingerprint\" value=\"([^\"]+)", post(link, form).body());
  }

  /** Confirms the portal's proposal, and returns the page that this leads to. */
  String agree(String link, String form) {
    return submit(link, agreed(link, form));
  }

  void postAtOnce(String link, String form) {
    List<CompletableFuture<ApiResponse>> answers =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> post(link, form), task -> new Thread(task).start()))
            .toList();
    assertThat(answers).map(answer -> answer.join().status()).containsOnly(303);
  }
}
