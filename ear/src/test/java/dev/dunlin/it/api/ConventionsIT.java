package dev.dunlin.it.api;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static dev.dunlin.it.api.Answers.header;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ConventionsIT extends DunlinIT {
  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ApiClient api = shop.api();
  private final ApiClient forms =
      api.withHeader("Content-Type", "application/x-www-form-urlencoded");

  @Test
  void listsAreNewestFirstAlsoWithinOneSecond() {
    List<String> ids =
        IntStream.range(0, 27)
            .mapToObj(n -> api.create("/v1/customers", Map.of("name", "" + n)))
            .toList();

    JsonNode first = api.get("/v1/customers");
    assertThat(text(first, "object", "has_more", "data.0.name", "data.24.name"))
        .isEqualTo("list true 26 2");
    assertThat(first.required("data")).hasSize(25);
    assertThat(page("limit=3&starting_after=" + ids.get(10))).isEqualTo("[9, 8, 7] true");
    assertThat(page("limit=3&starting_after=" + ids.get(3))).isEqualTo("[2, 1, 0] false");
    assertThat(page("limit=3&ending_before=" + ids.get(10))).isEqualTo("[13, 12, 11] true");
    assertThat(page("limit=3&ending_before=" + ids.get(23))).isEqualTo("[26, 25, 24] false");
    api.delete("/v1/customers/" + ids.get(10));
    assertThat(page("limit=2&starting_after=" + ids.get(10))).isEqualTo("[9, 8] true");
  }

  @Test
  void aCursorMustBeOfTheListsOwnKind() {
    String customer = api.create("/v1/customers", Map.of());
    String product = api.create("/v1/products", Map.of("name", "Plan"));

    assertRefused(
        api.send("GET", "/v1/products?starting_after=" + customer, null), 400, "starting_after");
    assertRefused(
        api.send("GET", "/v1/customers?starting_after=" + product, null), 400, "starting_after");
    assertRefused(
        api.send("GET", "/v1/customers?ending_before=" + product, null), 400, "ending_before");
    assertRefused(
        api.send(
            "GET", "/v1/customers?starting_after=" + customer + "&ending_before=" + customer, null),
        400,
        "ending_before");
  }

  @Test
  void aFormCarriesObjectsListsAndNumbers() {
    JsonNode customer =
        forms.post("/v1/customers", "name=Caf%C3%A9+%26+Co&address[city]=Zürich&metadata[7]=x");
    forms.post(
        "/v1/payment-methods",
        "token=tok_ok&make_default=true&customer_id=" + text(customer, "id"));
    JsonNode subscription =
        forms.post(
            "/v1/subscriptions",
            "customer_id="
                + text(customer, "id")
                + "&items[0][quantity]=3&items%5B0%5D%5Bprice_id%5D="
                + shop.monthlyPrice(100));

    assertThat(text(customer, "name", "address.city", "metadata"))
        .isEqualTo("Café & Co Zürich {\"7\":\"x\"}");
    assertThat(text(subscription, "status", "items.0.quantity")).isEqualTo("active 3");
    assertThat(
            text(
                forms.patch("/v1/customers/" + text(customer, "id"), "name="),
                "name",
                "address.city"))
        .isEqualTo("null Zürich");
    assertRefused(forms.send("POST", "/v1/customers", "nmae=x"), 400, "nmae");
    assertThat(text(forms.post("/v1/customers", "name=100%"), "name")).isEqualTo("100%");
    assertRefused(forms.send("POST", "/v1/customers", "name=a%00"), 400, "name");
    assertRefused(forms.send("POST", "/v1/customers", "name=Caf%E9"), 400, "name");
    assertRefused(
        forms.send("POST", "/v1/prices", "unit_amount_atom=1.5"), 400, "unit_amount_atom");
  }

  @Test
  void jsonIsTakenAsCurlSendsItByDefault() {
    assertThat(text(forms.post("/v1/customers", "\n  {\"name\": \"a=b&c\"}"), "name"))
        .isEqualTo("a=b&c");
  }

  @Test
  void inAPatchAbsentKeepsAndNullClears() {
    String path =
        "/v1/customers/"
            + api.create(
                "/v1/customers",
                """
        {"name":"A","email":"a@example.com","address":{"city":"Oslo","line1":"1"},"metadata":{"a":1,"b":1.10}}""");

    JsonNode changed =
        api.patch(
            path,
            """
        {"email":null,"address":{"line1":null},"metadata":{"a":null,"c":[true]}}""");

    assertThat(text(changed, "name", "email", "address.city", "address.line1"))
        .isEqualTo("A null Oslo null");
    assertThat(api.send("GET", path, null).body())
        .contains("\"metadata\":{\"b\":1.10,\"c\":[true]}");
    assertThat(api.patch(path, "{}")).isEqualTo(changed);
    assertThat(shop.events("customer.updated")).hasSize(1);
    assertRefused(api.send("PATCH", path, "{\"name\":\"B\",\"balances\":null}"), 400, "balances");
    assertRefused(api.send("PATCH", path, "{\"address\":{\"town\":null}}"), 400, "address.town");
    assertRefused(api.send("PATCH", "/v1/account", "{\"time_zone\":null}"), 400, "time_zone");
    assertThat(api.get(path)).isEqualTo(changed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"2027-03-01T12:00:00Z\"",
        "\"2027-03-01T17:30:00+05:30\"",
        "\"2027-03-01T04:00:00.999-08:00\"",
        "1803902400",
        "\"1803902400\""
      })
  void aTimeHasAnyOffsetOrIsUnixSeconds(String time) {
    JsonNode account =
        deployed().operator().post("/v1/accounts", "{\"name\":\"A\",\"frozen_time\":" + time + "}");

    assertThat(text(account, "frozen_time")).isEqualTo("2027-03-01T12:00:00Z");
  }

  @Test
  void aTimeInAQueryIsReadTheSameWay() {
    api.create("/v1/customers", Map.of());

    assertThat(api.list("/v1/events?created_gte=2027-01-01T01:00:00+01:00&created_lt=1798761601"))
        .hasSize(1);
    assertThat(api.list("/v1/events?created_lt=2027-01-01T01:00:00%2B01:00")).isEmpty();
  }

  @Test
  void theRequestIdIsReturnedAndFollowsIntoEveryEventItCauses() {
    String customer = shop.customer("tok_ok");
    Map<String, ?> body =
        Map.of(
            "customer_id", customer, "items", List.of(Map.of("price_id", shop.monthlyPrice(1000))));
    int before = api.list("/v1/events").size();
    ApiClient traced = api.withHeader("X-Request-Id", "order-17");

    assertThat(header(traced.send("POST", "/v1/subscriptions", body), "X-Request-Id"))
        .isEqualTo("order-17");

    assertThat(
            table(shop.oldestFirst("/v1/events"), "correlation_id", "type").stream().skip(before))
        .contains("order-17 subscription.created", "order-17 invoice.paid")
        .allMatch(line -> line.startsWith("order-17 "));
    assertThat(header(traced.withKey("wrong").send("GET", "/v1/account", null), "X-Request-Id"))
        .isEqualTo("order-17");
    String made = header(api.send("POST", "/v1/products", Map.of("name", "A")), "X-Request-Id");
    assertThat(text(api.get("/v1/events"), "data.0.correlation_id"))
        .isEqualTo(made)
        .startsWith("req_");
  }

  @Test
  void theOpenApiDocumentIsWhole() {
    JsonNode document = Operation.document(deployed());
    List<Operation> operations = Operation.all(deployed());

    assertThat(text(document, "openapi")).startsWith("3.1");
    assertThat(text(document, "info.title")).isEqualTo("Dunlin");
    assertThat(document.findValuesAsString("$ref"))
        .isNotEmpty()
        .allMatch(ref -> document.at(ref.substring(1)).isObject());
    assertThat(operations)
        .extracting(route -> text(route.description(), "operationId"))
        .doesNotHaveDuplicates();
    assertThat(
            document
                .requiredAt("/components/schemas/CustomerDetailsInput/properties")
                .propertyNames())
        .contains("external_id", "time_zone");
    for (Operation route : operations) {
      List<String> declared =
          route
              .description()
              .path("parameters")
              .valueStream()
              .filter(parameter -> text(parameter, "in").equals("path"))
              .map(parameter -> "{" + text(parameter, "name") + "}")
              .toList();
      assertThat(Stream.of(route.path().split("/")).filter(step -> step.startsWith("{")))
          .containsExactlyElementsOf(declared);
    }
  }

  /** Both servers are held to the one manual, and so to the same routes. */
  @Test
  void theManualListsExactlyThePathsOfTheOpenApiDocument() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (var pages = Files.walk(Checkout.fromSystemProperties().root().resolve("docs"))) {
      for (var page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        manual.append(Files.readString(page));
      }
    }
    Set<String> documented = new TreeSet<>();
    for (String row :
        manual.toString().lines().filter(line -> line.startsWith("| `/v1/")).toList()) {
      String[] cells = row.replace("`", "").split("\\s*\\|\\s*");
      for (String route : cells[2].split(", ")) {
        String[] parts = (route + " ").split(" ", 2);
        documented.add(parts[0] + " " + cells[1] + parts[1].strip());
      }
    }

    assertThat(Operation.all(deployed()))
        .map(Operation::toString)
        .containsExactlyInAnyOrderElementsOf(documented);
  }

  private String page(String query) {
    JsonNode page = api.get("/v1/customers?" + query);
    return page.required("data").findValuesAsString("name") + " " + text(page, "has_more");
  }
}
