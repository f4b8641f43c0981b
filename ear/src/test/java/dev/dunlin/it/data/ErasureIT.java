package dev.dunlin.it.data;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.webhook.Receiver.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.console.ConsoleClient;
import dev.dunlin.it.payment.FakeGateway;
import dev.dunlin.it.webhook.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Order(1)
class ErasureIT extends DunlinIT {
  private static final List<String> REPORTS =
      List.of("mrr", "recovery", "aging", "tax", "journal", "ledger");

  private final Sandbox sandbox = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final Shop shop = new Shop(sandbox);
  private final ApiClient api = shop.api();
  private final Database database = Database.of(deployed());
  private final Columns columns = new Columns(database);
  private final String price = sandbox.monthlyPrice(1000);
  private final MarkedPerson person = new MarkedPerson(sandbox);
  private final String marker = person.marker();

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
      String customer = person.importAndDescribe();
      String invoice = person.bill(customer, price);
      person.visitPages(customer, receiver);
      person.hearFromOthers(customer, other, gateway);
      shop.awaitQuiet();
      person.assertThatTheMarkerHasSpread();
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
      assertThat(text(person.replay(customer).json(), "error.code"))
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
      String live = shop.create("customers", "{'name':'%s','external_id':'crm-1'}", person.name());
      String deleted = shop.create("customers", "{'email':'%s'}", person.email());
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
