package dev.dunlin.it.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ErasureIT extends DunlinIT {
  private static final List<String> REPORTS =
      List.of("mrr", "recovery", "aging", "tax", "journal", "ledger");

  /** In every personal value, and in nothing else. */
  private final String marker =
      "zq" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);

  private final String name = "Name " + marker;
  private final String email = marker + "@example.com";
  private final String metadata = ",'metadata':{'" + marker + "':'note-" + marker + "x'}";
  private final String described = metadata + ",'description':'about" + marker + "'";
  private final Sandbox sandbox = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final Shop shop = new Shop(sandbox);
  private final ApiClient api = shop.api();
  private final Database database = Database.of(deployed());
  private final Columns columns = new Columns(database);
  private final String price = sandbox.monthlyPrice(1000);

  @Test
  void noColumnHoldsTheirDataAndTheBooksAreAsTheyWere() throws Exception {
    try (Receiver receiver = Receiver.answering(200);
        FakeGateway gateway = new FakeGateway()) {
      receiver.answer(
          exchange -> {
            boolean isPersonal =
                receiver.requests().stream()
                    .filter(
                        request ->
                            request
                                .headers()
                                .firstValue("webhook-id")
                                .orElseThrow()
                                .equals(exchange.getRequestHeaders().getFirst("webhook-id")))
                    .anyMatch(request -> request.body().contains(marker));
            byte[] echo = (isPersonal ? "Thanks, " + marker : "Thanks").getBytes(UTF_8);
            exchange.sendResponseHeaders(200, echo.length);
            exchange.getResponseBody().write(echo);
          });
      receiver.register(sandbox, Map.of("ordered", true));
      String other =
          shop.create(
              "customers", "{'name':'Other Ltd','email':'other@example.com','metadata':{'a':'b'}}");
      shop.sentInvoice(other, "Workshop", ",'description':'Kept'");
      String customer = importAndDescribe();
      String invoice = bill(customer);
      visitPages(customer, receiver);
      hearFromOthers(customer, other, gateway);
      shop.awaitQuiet();
      assertThatTheMarkerHasSpread();
      api.delete("/v1/customers/" + customer);
      shop.awaitQuiet();
      List<String> books = books();
      List<String> others = allAbout(other);

      erase(customer);

      assertThat(columns.holding(marker)).isEmpty();
      assertThat(books()).isEqualTo(books);
      assertThat(allAbout(other)).isEqualTo(others);
      assertThat(text(api.get("/v1/invoices/" + invoice), "lines.0.description"))
          .isEqualTo("Training of [erased]");
      assertThat(api.send("GET", "/v1/invoices/" + invoice + "/pdf", null).status()).isEqualTo(200);
      assertThat(table(sandbox.events("order.placed"), "data"))
          .containsExactly(
              "{\"erased\":true}", "{\"erased\":true}", "{\"note\":\"Gift from [erased]\"}");
      assertThat(text(replay(customer).json(), "error.code"))
          .isEqualTo("idempotency_answer_erased");
      assertThat(database.run("select sealed_traces from erasure where customer_id = ?", customer))
          .containsOnlyNulls();
      assertThatThrownBy(
              () ->
                  database.run(
                      "update invoice set lines = replace(lines, 'Training', 'x') where id = ?",
                      invoice))
          .rootCause()
          .hasMessageContaining("is finalized");
      sandbox.runJob("reconcile", Map.of());
      assertThat(
              deployed()
                  .operator()
                  .list("/v1/findings?status=needs_attention&account_id=" + sandbox.id()))
          .isEmpty();
      sandbox.assertSound();
    }
  }

  @Test
  void aChargeInFlightIsSettledFirstAndItsAmountsStayFixed() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(sandbox, Map.of());
      String customer = gateway.customer(sandbox, "pending");
      String invoice =
          text(sandbox.subscription(sandbox.subscribe(customer, price)), "latest_invoice_id");
      String erasure = "/v1/customers/" + customer + "/erasure";

      shop.post("customers/" + customer + "/erase", "{}");
      patiently()
          .until(() -> text(api.get(erasure), "status", "waiting_for").equals("pending charge"));

      assertThat(database.run("select name from customer where id = ?", customer))
          .containsOnlyNulls();
      assertThat(tokens(customer)).containsExactly("pending");
      assertThatThrownBy(
              () ->
                  database.run(
                      "update invoice set lines = replace(lines, '1000', '999') where id = ?",
                      invoice))
          .rootCause()
          .hasMessageContaining("is finalized");
      gateway.set(gateway.lastCharge().key(), "succeeded", 1000);
      gateway.notify("e1", "charge.updated", gateway.lastCharge().key(), Map.of());
      patiently().until(() -> text(api.get(erasure), "status").equals("completed"));
      assertThat(tokens(customer)).containsExactly("erased");
      assertThat(table(api.list("/v1/charges"), "status", "amount_atom"))
          .containsExactly("succeeded 1000");
      sandbox.assertSound();
    }
  }

  @Test
  void theConsoleErasesAndReceiversStillLearnWhoWasDeleted() throws Exception {
    try (Receiver receiver = Receiver.answering(204)) {
      receiver.register(sandbox, Map.of("events", List.of("customer.deleted")));
      ConsoleClient console = ConsoleClient.admin(deployed()).in(sandbox);
      String live = shop.create("customers", "{'name':'%s','external_id':'crm-1'}", name);
      String deleted = shop.create("customers", "{'email':'%s'}", email);
      console.submit("customers/" + live + "/edit", Map.of("tax_id", marker));

      assertThat(console.submit("customers/" + live + "/erase", Map.of()).text())
          .contains("Erasure of a customer");
      assertThat(receiver.awaitRequests(1).get(0).body()).contains("crm-1");
      api.delete("/v1/customers/" + deleted);
      console.submit("customers/erase", Map.of("customer_id", deleted));

      for (String id : List.of(live, deleted)) {
        patiently()
            .until(() -> console.get("customers/" + id + "/erasure").text().contains("Completed"));
      }
      assertThat(columns.holding(marker)).isEmpty();
    }
  }

  @Test
  void whatOnlyResemblesThemIsLeft() {
    String address = "'address':{'line1':'1 Main Street'}";
    String customer =
        shop.create("customers", "{'name':'Jo Example','external_id':'100234',%s}", address);
    ApiClient once = api.withHeader("Idempotency-Key", "order-100234");
    String body = json("{'name':'Neighbour',%s}", address);
    JsonNode neighbour = once.post("/v1/customers", body);
    String order = "{'type':'order.placed','aggregate_id':'%s','data':%s}";
    shop.post("events", order, "order-100234", "{'to':'1 Main Street','total':100234}");
    shop.post("events", order, "order-2", "{'user_id':100234,'seats':{'Jo Example':1}}");

    erase(customer);

    assertThat(once.post("/v1/customers", body)).isEqualTo(neighbour);
    assertThat(table(sandbox.events("order.placed"), "aggregate_id", "data"))
        .containsExactly(
            json("order-100234 {'to':'1 Main Street','total':100234}"),
            json("order-2 {'user_id':'[erased]','seats':{'[erased]':1}}"));
  }

  @Test
  void aFailedIncomingEventKeepsItsBodyUntilItIsActedOn() {
    try (FakeGateway gateway = new FakeGateway()) {
      gateway.connect(sandbox, Map.of());
      String customer = gateway.customer(sandbox, "ok");
      sandbox.subscribe(customer, price);
      gateway.notify("e1", "charge.updated", gateway.lastCharge().key(), Map.of());
      shop.awaitInbound();
      String inbound = "inbound-events/" + text(api.list("/v1/inbound-events").get(0), "id");
      String body = text(api.get("/v1/" + inbound), "body_base64");
      database.run("update inbound_event set status = 'FAILED' where account_id = ?", sandbox.id());
      String erasure = "/v1/customers/" + customer + "/erasure";

      shop.post("customers/" + customer + "/erase", "{}");
      patiently().until(() -> text(api.get(erasure), "waiting_for").equals("inbound_event"));

      assertThat(text(api.get("/v1/" + inbound), "body_base64")).isEqualTo(body);
      shop.post(inbound + "/retry", "{}");
      patiently().until(() -> text(api.get(erasure), "status").equals("completed"));
      assertThat(text(api.get("/v1/" + inbound), "body_base64")).isNotEqualTo(body);
    }
  }

  @Test
  void onlyTheAccountsOwnCustomerCanBeErased() {
    String customer = sandbox.customer("tok_ok");
    ApiClient stranger = Sandbox.onWallClock(deployed()).api();
    String path = "/v1/customers/" + customer;

    assertThat(stranger.send("POST", path + "/erase", "{}").status()).isEqualTo(404);
    assertThat(api.send("GET", path + "/erasure", null).status()).isEqualTo(404);
    erase(customer);
    erase(customer);
    assertThat(stranger.send("GET", path + "/erasure", null).status()).isEqualTo(404);
    assertThat(sandbox.events("customer.deleted")).hasSize(1);
  }

  private void assertThatTheMarkerHasSpread() {
    assertThat(columns.holding(marker))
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

  private String importAndDescribe() {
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

  private ApiResponse replay(String customer) {
    return api.withHeader("Idempotency-Key", "card-" + email)
        .send(
            "POST",
            "/v1/payment-methods",
            json("{'customer_id':'%s','token':'tok_ok:2%s'%s}", customer, marker, metadata));
  }

  /** Returns an invoice whose line names them. */
  private String bill(String customer) {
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

  private void visitPages(String customer, Receiver receiver) {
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

  private void hearFromOthers(String customer, String other, FakeGateway gateway) throws Exception {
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

  private void erase(String customer) {
    assertThat(text(shop.post("customers/" + customer + "/erase", "{}"), "status"))
        .isEqualTo("pending");
    patiently()
        .until(
            () ->
                text(api.get("/v1/customers/" + customer + "/erasure"), "status")
                    .equals("completed"));
  }

  private List<String> books() {
    List<String> books = new ArrayList<>();
    REPORTS.forEach(
        report -> books.add(api.get("/v1/reports/" + report + "?currency=USD").toString()));
    for (String list :
        List.of(
            "invoices",
            "credit-notes",
            "charges",
            "payment-intents",
            "payments/refunds",
            "subscriptions")) {
      for (JsonNode object : api.list("/v1/" + list)) {
        books.add(
            object
                .toString()
                .replaceAll(
                    "\"(description|memo|reason|comment)\":(null|\"[^\"]*\")|\"metadata\":\\{[^}]*}",
                    ""));
      }
    }
    books.addAll(table(api.list("/v1/events"), "id", "type"));
    return books;
  }

  private List<String> allAbout(String customer) {
    return database.run(
        """
        select stored::text from customer stored where id = ?
        union all select stored::text from invoice stored where customer_id = ?
        union all select stored::text from email stored where customer_id = ?
        union all select stored::text from event stored where account_id = ? and strpos(stored::text, ?) > 0 order by 1
        """,
        customer,
        customer,
        customer,
        sandbox.id(),
        customer);
  }

  private List<String> tokens(String customer) {
    return database.run("select token from payment_method where customer_id = ?", customer);
  }
}
