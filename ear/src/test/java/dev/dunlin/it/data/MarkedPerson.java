package dev.dunlin.it.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.Receiver;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** Someone whose data can be searched for, and the ways in which it spreads through an account. */
final class MarkedPerson {
  /** In every personal value, and in nothing else. */
  private final String marker =
      "zq" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);

  private final String name = "Name " + marker;
  private final String email = marker + "@example.com";
  private final String metadata = ",'metadata':{'" + marker + "':'note-" + marker + "x'}";
  private final String described = metadata + ",'description':'about" + marker + "'";
  private final Sandbox sandbox;
  private final Shop shop;
  private final ApiClient api;
  private final Database database;

  MarkedPerson(Sandbox sandbox) {
    this.sandbox = sandbox;
    shop = new Shop(sandbox);
    api = sandbox.api();
    database = Database.of(sandbox.dunlin());
  }

  String marker() {
    return marker;
  }

  String name() {
    return name;
  }

  String email() {
    return email;
  }

  String importAndDescribe() {
    String sheet =
        """
        customer_id,email,name,external_id,product,amount,currency,interval,current_period_start,current_period_end,payment_token
        legacy-%1$s,old-%1$s@example.com,Old %1$s,crm-%1$s,Team,10.00,USD,month,2027-03-15,2027-04-15,tok_ok:%1$s
        legacy-x,x@example.com,X,x,Team,Old %1$s,USD,month,2027-03-15,2027-04-15,
        """
            .formatted(marker);
    assertThat(text(shop.importSheet(sheet), "created_count", "error_count")).isEqualTo("1 1");
    // An import that was stopped has its file still.
    database.run(
        "with stopped as (update import set status = 'STOPPED' where account_id = ? returning id) insert into import_file_part select id, 0, ? from stopped",
        sandbox.id(),
        sheet.getBytes(UTF_8));
    String customer = text(api.list("/v1/customers?external_id=crm-" + marker).get(0), "id");
    assertThat(replay(customer).status()).isEqualTo(201);
    api.patch(
        "/v1/customers/" + customer,
        json(
            "{'name':'%s','email':'%s','tax_id':'DE%3$s','address':{'line1':'1 %3$s Street','city':'%3$stown'}%4$s}",
            name, email, marker, metadata));
    return customer;
  }

  ApiResponse replay(String customer) {
    return api.withHeader("Idempotency-Key", "card-" + email)
        .send(
            "POST",
            "/v1/payment-methods",
            json("{'customer_id':'%s','token':'tok_ok:2%s'%s}", customer, marker, metadata));
  }

  /** Returns an invoice whose line names them. */
  String bill(String customer, String price) {
    String theirs = "{'customer_id':'" + customer + "'";
    String vat = shop.create("tax-rates", "{'name':'VAT','percent':20}");
    String subscription =
        shop.create(
            "subscriptions",
            theirs + ",'items':[{'price_id':'%s'}],'tax_rate_ids':['%s']%s}",
            price,
            vat,
            described);
    api.withHeader("Idempotency-Key", "mandate-" + email)
        .post(
            "/v1/mandates", json(theirs + ",'currency':'USD','cap_amount_atom':5000%s}", metadata));
    String meter = shop.create("meters", "{'name':'Calls','aggregation':'sum'}");
    shop.post(
        "usage-events",
        "{'events':[" + theirs + ",'id':'%s/1','meter_id':'%s','quantity':3}]}",
        email,
        meter);
    api.delete("/v1/invoices/" + shop.create("invoices", theirs + "%s}", described));
    api.delete(
        "/v1/invoice-items/"
            + shop.create(
                "invoice-items",
                theirs + ",'amount_atom':5,'currency':'USD','description':'%s'%s}",
                name,
                metadata));
    String invoice = text(shop.sentInvoice(customer, "Training of " + name, described), "id");
    shop.create(
        "credit-notes",
        "{'invoice_id':'%s','reason':'%s asked','memo':'memo%s'%s}",
        invoice,
        name,
        marker,
        metadata);
    sandbox.payWith(customer, "tok_insufficient_funds:" + marker);
    sandbox.advanceTo("2027-05-02");
    sandbox.payWith(customer, "tok_ok:3" + marker);
    sandbox.advanceTo("2027-05-10");
    shop.post(
        "subscriptions/" + subscription + "/cancel",
        "{'cancellation_details':{'comment':'because%s'}}",
        marker);
    return invoice;
  }

  void visitPages(String customer, Receiver receiver) {
    String urls =
        json(
            ",'client_reference_id':'ref%1$s','success_url':'https://example.com/%1$s','cancel_url':'https://example.com/%1$s'",
            marker);
    String items =
        "{'currency':'USD','line_items':[{'amount_atom':700,'description':'Book for "
            + name
            + "'}]";
    shop.fillIn(
        text(
            shop.post(
                "checkout/sessions", items + ",'customer_id':'%s'%s%s}", customer, urls, metadata),
            "url"),
        "card=tok_ok");
    shop.post("checkout/sessions", items + ",'customer_email':'%s'%s%s}", email, urls, metadata);
    shop.post(
        "portal/sessions",
        "{'customer_id':'%s','return_url':'https://example.com/%s'}",
        customer,
        marker);
    String intent =
        shop.create(
            "payment-intents",
            "{'customer_id':'%s','amount_atom':900,'currency':'USD','confirm':true,'webhook_url':'%s?for=%s'%s}",
            customer,
            receiver.url(),
            email,
            described);
    shop.create(
        "payments/refunds",
        "{'payment_intent_id':'%s','amount_atom':100,'reason':'manual'%s}",
        intent,
        metadata);
  }

  void hearFromOthers(String customer, String other, FakeGateway gateway) throws Exception {
    String order = "{'type':'order.placed','aggregate_id':'%s','data':{'note':'%s'}%s}";
    shop.post("events", order, customer, "a" + marker, metadata);
    shop.post("events", order, "crm-" + marker, "b" + marker, "");
    shop.post("events", order, "order-1", "Gift from " + name, "");
    shop.post(
        "events", "{'type':'order.shipped','aggregate_id':'%s','data':{'to':'Other Ltd'}}", other);
    JsonNode source = shop.post("webhook-sources", "{'name':'crm'}");
    for (String body :
        List.of(
            json(
                "{'type':'contact','email':'old-%1$s\\u0040example.com','phone':'tel%1$s'}",
                marker),
            "to=" + marker + "%40example.com&phone=tel" + marker)) {
      shop.receive(text(source, "id"), text(source, "secret"), body);
    }
    gateway.connect(sandbox, Map.of());
    gateway.payWith(sandbox, customer, "vault-" + marker);
    shop.post(
        "payment-intents",
        "{'customer_id':'%s','amount_atom':300,'currency':'USD','confirm':true}",
        customer);
    gateway.notify(
        "e1", "charge.updated", gateway.lastCharge().key(), Map.of("holder", "h" + marker));
    shop.awaitInbound();
  }

  void assertThatTheMarkerHasSpread() {
    assertThat(new Columns(database).holding(marker))
        .contains(
            "customer.name",
            "customer_term.term",
            "event.data",
            "event.previous_attributes",
            "event.metadata",
            "event.aggregate_id",
            "delivery_attempt.response_body",
            "invoice.parties",
            "invoice.lines",
            "invoice_item.line",
            "credit_note.lines",
            "email.recipient",
            "checkout_session.request",
            "checkout_session.quote",
            "portal_session.return_url",
            "payment_method.token",
            "import_key.key",
            "import_note.cause",
            "import_file_part.bytes",
            "inbound_event.body",
            "subscription.arrangements",
            "usage_event.id",
            "webhook_endpoint.url");
  }
}
