package dev.dunlin.it.system.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;

import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.data.Shop;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.Receiver;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * A small business with something in every state, and a value in every sealed column that outlives
 * a request. It leaves nothing that would call a port of the machine that it is restored on.
 */
final class FixtureBusiness {
  static final String REPEATED_REQUEST = "{\"name\":\"Created once\"}";

  private final Shop shop;
  private final Sandbox sandbox;
  private final Map<String, String> facts = new TreeMap<>();

  FixtureBusiness(Sandbox sandbox) {
    this.sandbox = sandbox;
    this.shop = new Shop(sandbox);
  }

  /** Returns what a later test needs to know, by name. */
  Map<String, String> play() throws Exception {
    try (Receiver receiver = Receiver.answering(204)) {
      connect(receiver);
      String price = sandbox.monthlyPrice(2900);
      String customer = subscribe(price);
      sellInOtherWays(price, customer);
      sandbox.advanceTo("2027-02-20");
      shop.post(
          "payment-intents",
          "{'customer_id':'%s','amount_atom':900,'currency':'USD','confirm':true}",
          customer);
      shop.post(
          "payments/refunds",
          "{'invoice_id':'%s','amount_atom':500,'reason':'manual'}",
          text(sandbox.invoices(facts.get("subscription")).get(1), "id"));
      sandbox.advanceTo("2027-04-03");
      handOutLinks(price, customer);
      shop.awaitQuiet();
    }
    return facts;
  }

  private void connect(Receiver receiver) throws Exception {
    String endpoint =
        receiver.register(
            sandbox,
            Map.of(
                "events",
                List.of("invoice.paid", "order.placed"),
                "headers",
                Map.of("X-Shop", "sealed")));
    facts.put("endpoint", endpoint);
    facts.put(
        "endpoint_secret",
        text(
            shop.post(
                "webhook-endpoints/" + endpoint + "/roll-secret", "{'expires_in_seconds':600}"),
            "secret"));
    shop.post("payment-webhook-secret/roll", "{'expires_in_seconds':600}");
    JsonNode source = shop.post("webhook-sources", "{'name':'crm'}");
    facts.put("source", text(source, "id"));
    facts.put("source_secret", text(source, "secret"));
    shop.receive(text(source, "id"), text(source, "secret"), json("{'type':'contact.changed'}"));
    try (FakeGateway unused = new FakeGateway()) {
      shop.api()
          .patch(
              "/v1/processors/" + unused.connect(sandbox, Map.of()),
              Map.of("secret", Secrets.webhookSecret()));
    }
    facts.put(
        "created_once",
        shop.api().withHeader("Idempotency-Key", "once").create("/v1/customers", REPEATED_REQUEST));
    shop.post("events", "{'type':'order.placed','data':{'total':12.50}}");
  }

  /** Returns a customer who always pays. */
  private String subscribe(String price) {
    String steady = customer("Müller & Söhne", "tok_ok");
    facts.put(
        "subscription", sandbox.subscribe(steady, price, Map.of("metadata", Map.of("seat", 1))));
    sandbox.subscribe(customer("Yen KK", "tok_ok"), sandbox.price(9800, "JPY", "year", 1));
    sandbox.subscribe(
        customer("Trying Ltd", "tok_ok:trial"),
        price,
        Map.of("trial_end", Sandbox.utc("2027-04-20")));
    sandbox.subscribe(
        customer("Invoiced Ltd", "tok_ok"),
        price,
        Map.of("collection_method", "send_invoice", "net_d", 14));
    shop.post(
        "subscriptions/" + sandbox.subscribe(customer("Pausing Ltd", "tok_ok"), price) + "/pause",
        "{}");
    sandbox.subscribe(
        customer("Leaving Ltd", "tok_ok"), price, Map.of("cancel_at_period_end", true));
    String growing = sandbox.subscribe(customer("Growing Ltd", "tok_ok"), price);
    String broke = customer("Broke Ltd", "tok_ok");
    sandbox.subscribe(broke, price);
    sandbox.payWith(broke, "tok_insufficient_funds");
    String gone = customer("Gone Ltd", "tok_ok");
    sandbox.subscribe(gone, price);
    sandbox.advanceTo("2027-01-15");
    shop.api().delete("/v1/customers/" + gone);
    String item = text(sandbox.subscription(growing), "items.0.id");
    shop.api()
        .patch(
            "/v1/subscriptions/" + growing + "/items",
            json("{'items':[{'id':'%s','quantity':3}]}", item));
    String late = customer("Late Ltd", "tok_ok");
    sandbox.subscribe(late, sandbox.price(5000, "USD", "day", 77));
    sandbox.payWith(late, "tok_insufficient_funds");
    return steady;
  }

  private void sellInOtherWays(String price, String customer) {
    String vat = shop.create("tax-rates", "{'name':'VAT','percent':19}");
    String coupon =
        shop.create("coupons", "{'name':'Friends','percent_off':10,'duration':'forever'}");
    shop.post("promotion-codes", "{'coupon_id':'%s','code':'FRIENDS'}", coupon);
    sandbox.subscribe(
        customer("Taxed Ltd", "tok_ok"),
        price,
        Map.of("promotion_code", "FRIENDS", "tax_rate_ids", List.of(vat)));
    String meter = shop.create("meters", "{'name':'Calls','aggregation':'sum'}");
    String metered =
        shop.create(
            "prices",
            "{'product_id':'%s','currency':'USD','unit_amount_atom':3,'billing_interval':'month','meter_id':'%s'}",
            shop.create("products", "{'name':'Calls'}"),
            meter);
    String mandate =
        shop.create(
            "mandates", "{'customer_id':'%s','currency':'USD','cap_amount_atom':9000}", customer);
    sandbox.subscribe(customer, metered, Map.of("mandate_id", mandate));
    shop.post(
        "usage-events",
        "{'events':[{'id':'u1','customer_id':'%s','meter_id':'%s','quantity':250}]}",
        customer,
        meter);
    shop.post(
        "credit-notes",
        "{'invoice_id':'%s','memo':'Called off'}",
        text(shop.sentInvoice(customer, "Workshop", ""), "id"));
    shop.fillIn(
        text(shop.post("checkout/sessions", "{'line_items':[{'price_id':'%s'}]}", price), "url"),
        "email=buyer%40example.com&card=tok_ok");
    shop.importSheet(
        """
        email,product,amount,currency,interval,current_period_start,current_period_end,payment_token
        moved@example.com,Legacy,10.00,USD,month,2027-01-10,2027-02-10,tok_ok
        wrong@example.com,Legacy,ten,USD,month,2027-01-10,2027-02-10,tok_ok
        """);
  }

  private void handOutLinks(String price, String customer) {
    shop.sentInvoice(customer, "Audit", "");
    String mailed =
        text(
            shop.api().get("/v1/emails/" + text(shop.api().list("/v1/emails").get(0), "id")),
            "text");
    facts.put("link_mailed", link(mailed));
    facts.put(
        "link_portal",
        link(text(shop.post("portal/sessions", "{'customer_id':'%s'}", customer), "url")));
    facts.put(
        "link_checkout",
        link(
            text(
                shop.post("checkout/sessions", "{'line_items':[{'price_id':'%s'}]}", price),
                "url")));
  }

  private static String link(String text) {
    return Pattern.compile("/[\\w-]+\\?token=[\\w.]+\\w")
        .matcher(text)
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }

  private String customer(String name, String token) {
    String id =
        shop.create(
            "customers",
            "{'name':'%s','email':'%s@example.com','address':{'city':'Köln','country':'DE'}}",
            name,
            name.replaceAll("\\W", ""));
    sandbox.payWith(id, token);
    return id;
  }
}
