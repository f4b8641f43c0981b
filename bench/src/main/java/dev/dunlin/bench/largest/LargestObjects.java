package dev.dunlin.bench.largest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.TestClock;
import java.math.BigDecimal;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.JsonNode;

/** Makes, through the API, the largest object of each kind that its limits allow. */
final class LargestObjects {
  static final String DENSE = "largest.dense";
  static final int SUBSCRIPTIONS = 6;

  private static final int BODY_BYTES = 1024 * 1024;
  private static final int LINES = 250;
  private static final int ITEMS = 100;

  /** 10 KB that take the most heap. */
  private static final Map<String, ?> METADATA = Map.of("a", Collections.nCopies(3410, Map.of()));

  private final ApiClient api;
  private final Map<String, String> paths = new LinkedHashMap<>();

  LargestObjects(ApiClient api) {
    this.api = api;
  }

  /** By kind, under {@code /v1/}. */
  Map<String, String> paths() {
    return new LinkedHashMap<>(paths);
  }

  /** Their links are made now, since the clock may have passed the end of earlier ones. */
  Map<String, URI> hostedPages() {
    String customer = api.get("/v1/" + paths.get("customer")).required("id").asString();
    return Map.of(
        "hosted invoice",
        link(api.get("/v1/" + paths.get("invoice")), "hosted_invoice_url"),
        "portal",
        link(api.post("/v1/portal/sessions", Map.of("customer_id", customer)), "url"));
  }

  void makeAll() throws InterruptedException, GeneralSecurityException {
    for (int i = 0; i < 4; i++) {
      paths.put("densest event", "events/" + publishDensest());
    }
    paths.put("published event", "events/" + publishLongest());
    Instant now = Instant.parse(api.get("/v1/account").required("frozen_time").asString());
    new TestClock(api).advanceTo(now.plusSeconds(1));
    receive();
    String customer = customer();
    List<String> rates =
        Stream.generate(
                () ->
                    create(
                        "tax rate",
                        "tax-rates",
                        Map.of(
                            "name",
                            text(50),
                            "description",
                            text(500),
                            "percent",
                            new BigDecimal("1.2345"))))
            .limit(5)
            .toList();
    Map<String, ?> terms =
        Map.of(
            "tax_rate_ids",
            rates,
            "coupon_id",
            create(
                "coupon",
                "coupons",
                Map.of("name", text(100), "percent_off", 10, "duration", "forever")));
    List<Map<String, String>> items = items();
    for (int i = 0; i < SUBSCRIPTIONS; i++) {
      subscribe(customer, items, terms);
    }
    create(
        "checkout session",
        "checkout/sessions",
        Map.of(
            "mode",
            "payment",
            "currency",
            "USD",
            "tax_rate_ids",
            rates,
            "line_items",
            Collections.nCopies(ITEMS, Map.of("amount_atom", 1000, "description", text(500)))));
    invoice(customer, terms, "Wж€ ".repeat(125));
    paths.put("longest printed invoice", requireNonNull(paths.get("invoice")));
    paths.put("longest printed credit note", requireNonNull(paths.get("credit note")));
    invoice(customer, terms, text(500));
  }

  /** A form can carry a character in one byte that JSON needs six for. */
  String publishLongest() {
    return publishLongest(UUID.randomUUID().toString());
  }

  /** After the first call with a key, the answer is a replay. */
  String publishLongest(String idempotencyKey) {
    String start = "type=largest.long&data[a]=";
    return publish(
        forms().withHeader("Idempotency-Key", idempotencyKey),
        start + text(BODY_BYTES - start.length() - 2));
  }

  /** A form can make an object in three bytes. */
  String publishDeepest() {
    String start = "type=largest.deep";
    String field = "&data[a][]" + "[b]".repeat(27) + "=1";
    return publish(forms(), start + field.repeat((BODY_BYTES - start.length()) / field.length()));
  }

  /** The most objects that a JSON body can hold. */
  String publishDensest() {
    return publish(api, dense("{\"type\":\"" + DENSE + "\",\"data\":{\"a\":[", "]}}"));
  }

  private ApiClient forms() {
    return api.withHeader("Content-Type", "application/x-www-form-urlencoded");
  }

  /** The answer is not parsed, as 25 would fill this heap. */
  private static String publish(ApiClient client, String body) {
    String answer = client.send("POST", "/v1/events", body).body();
    Check.equal("the start of a published event", "{\"id\":\"evt_", answer.substring(0, 11));
    return answer.substring(7, answer.indexOf('"', 7));
  }

  private void receive() throws GeneralSecurityException {
    String secret = "benchmark-providers-secret";
    String source =
        api.create(
            "/v1/webhook-sources", Map.of("name", "largest", "format", "stripe", "secret", secret));
    String body = dense("{\"id\":\"1\",\"type\":\"dense\",\"a\":[", "]}");
    long now = Instant.now().getEpochSecond();
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
    String signature = HexFormat.of().formatHex(mac.doFinal((now + "." + body).getBytes(UTF_8)));
    api.withHeader("Stripe-Signature", "t=" + now + ",v1=" + signature)
        .post("/inbound/" + source, body);
    paths.put(
        "incoming event",
        "inbound-events/" + api.get("/v1/inbound-events").at("/data/0/id").asString());
  }

  private String customer() {
    Map<String, ?> address =
        Map.of(
            "line1",
            text(200),
            "line2",
            text(200),
            "city",
            text(200),
            "state",
            text(200),
            "postal_code",
            text(40),
            "country",
            text(100));
    Map<String, ?> fields =
        Map.of(
            "name",
            text(500),
            "email",
            "largest@example.com",
            "tax_id",
            text(100),
            "address",
            address);
    for (int i = 1; i < ITEMS; i++) {
      create("customer", "customers", fields);
    }
    String customer = create("customer", "customers", fields);
    api.post("/v1/payment-methods", Map.of("customer_id", customer, "token", "tok_ok"));
    return customer;
  }

  private List<Map<String, String>> items() {
    String product =
        create("product", "products", Map.of("name", text(250), "description", text(2000)));
    List<Map<String, Object>> tiers = new ArrayList<>();
    for (int i = 1; i < 50; i++) {
      tiers.add(
          Map.of(
              "up_to",
              i * 1_000_000_000L,
              "unit_amount_decimal",
              "100.123456789012",
              "flat_amount_atom",
              1000));
    }
    tiers.add(Map.of("unit_amount_atom", 1));
    Map<String, ?> price =
        Map.of(
            "product_id",
            product,
            "currency",
            "USD",
            "billing_interval",
            "month",
            "nickname",
            text(250),
            "pricing_model",
            "graduated",
            "tiers",
            tiers);
    return IntStream.range(0, ITEMS)
        .mapToObj(i -> Map.of("price_id", create("price", "prices", price)))
        .toList();
  }

  private void subscribe(String customer, List<Map<String, String>> items, Map<String, ?> terms) {
    Map<String, Object> fields = new HashMap<>(terms);
    fields.put("customer_id", customer);
    fields.put("description", text(2000));
    fields.put(
        "schedule",
        Map.of("phases", Collections.nCopies(20, Map.of("items", items, "billing_cycles", 1))));
    create("subscription", "subscriptions", fields);
  }

  /** The last line is added to the draft, whose event then has all the others twice. */
  private void invoice(String customer, Map<String, ?> terms, String description) {
    Map<String, ?> item =
        Map.of(
            "customer_id",
            customer,
            "currency",
            "USD",
            "amount_atom",
            100_000,
            "description",
            description);
    for (int i = 1; i < LINES; i++) {
      create("invoice item", "invoice-items", item);
    }
    Map<String, Object> fields = new HashMap<>(terms);
    fields.putAll(
        Map.of(
            "customer_id",
            customer,
            "currency",
            "USD",
            "description",
            text(2000),
            "collection_method",
            "send_invoice",
            "net_d",
            10));
    String invoice = create("invoice", "invoices", fields);
    Map<String, Object> last = new HashMap<>(item);
    last.put("invoice_id", invoice);
    create("invoice item", "invoice-items", last);
    JsonNode lines = api.post("/v1/invoices/" + invoice + "/finalize", Map.of()).required("lines");
    Check.equal("lines", LINES, lines.size());
    create(
        "credit note",
        "credit-notes",
        Map.of(
            "invoice_id",
            invoice,
            "memo",
            text(2000),
            "reason",
            text(100),
            "lines",
            lines
                .valueStream()
                .map(
                    line ->
                        Map.of(
                            "invoice_line_id", line.required("id").asString(), "amount_atom", 1000))
                .toList()));
    paths.put(
        "email",
        "emails/" + api.get("/v1/emails?invoice_id=" + invoice).at("/data/0/id").asString());
  }

  private String create(String kind, String collection, Map<String, ?> fields) {
    Map<String, Object> body = new HashMap<>(fields);
    body.put("metadata", METADATA);
    String id = api.create("/v1/" + collection, body);
    paths.put(kind, collection + "/" + id);
    return id;
  }

  private static URI link(JsonNode object, String field) {
    return URI.create(object.required(field).asString());
  }

  /** Control characters take six bytes in JSON. The first character makes Java keep each in two. */
  private static String text(int length) {
    return "€" + "\u0001".repeat(length - 1);
  }

  private static String dense(String start, String end) {
    return start + "{},".repeat((BODY_BYTES - start.length() - end.length()) / 3 - 1) + "{}" + end;
  }
}
