package dev.dunlin.it.transfer;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class ExportIT extends DunlinIT {
  private static final JsonMapper JSON = new JsonMapper();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");

  @Test
  void everyKindHoldsWhatTheApiLists() {
    String subscription = shop.subscribe(shop.customer("tok_ok"), shop.monthlyPrice(1000));
    shop.advanceTo("2027-02-02");
    JsonNode first = shop.invoices(subscription).get(0);
    shop.api()
        .post(
            "/v1/credit-notes",
            Map.of(
                "invoice_id",
                text(first, "id"),
                "settlement",
                "out_of_band",
                "lines",
                List.of(Map.of("invoice_line_id", text(first, "lines.0.id"), "amount_atom", 100))));
    shop.api()
        .post("/v1/subscriptions/" + subscription + "/cancel", Map.of("refund_option", "full"));

    for (String path :
        List.of("customers", "invoices", "charges", "payments/refunds", "credit-notes", "events")) {
      String kind = path.replace("payments/", "");
      List<JsonNode> listed = shop.oldestFirst("/v1/" + path);
      // Whoever has that link can open the invoice, so it stays out of files that get passed
      // around.
      listed.forEach(object -> ((ObjectNode) object).remove("hosted_invoice_url"));
      assertThat(jsonLines(kind)).as(kind).isNotEmpty().isEqualTo(listed);
      assertThat(csv(kind).stream().skip(1).map(line -> line.split(",", 2)[0]))
          .as(kind)
          .containsExactlyElementsOf(table(listed, "id"));
    }
    assertThat(
            table(
                jsonLines("subscriptions"),
                "id",
                "status",
                "customer_name",
                "items.0.product_name",
                "items.0.price.unit_amount_atom"))
        .containsExactly(subscription + " cancelled Example Ltd Plan 1000 1000");
    assertThat(
            table(
                jsonLines("invoice-lines"),
                "invoice_status",
                "currency",
                "period_start",
                "amount_atom"))
        .containsExactly("paid USD 2027-01-01 1000", "paid USD 2027-02-01 1000");
    assertThat(csv("invoice_lines"))
        .hasSize(3)
        .first()
        .asString()
        .startsWith("id,invoice_id,invoice_number,");
  }

  @Test
  void aRangeIncludesItsStartAndNotItsEndAcrossSlices() {
    List<Map<String, ?>> events =
        IntStream.range(0, 300)
            .<Map<String, ?>>mapToObj(n -> Map.of("type", "order.shipped", "data", Map.of("n", n)))
            .toList();
    for (String day : List.of("2027-01-02", "2027-01-03", "2027-01-04")) {
      shop.advanceTo(day);
      shop.api().post("/v1/events/batch", Map.of("events", events));
    }

    assertThat(jsonLines("events")).hasSize(900).doesNotHaveDuplicates();
    assertThat(
            table(
                jsonLines("events?from=2027-01-03&to=2027-01-04T00:00:00Z"),
                "created_at",
                "data.n"))
        .isEqualTo(IntStream.range(0, 300).mapToObj(n -> "2027-01-03 " + n).toList());
    assertThat(csv("events?from=2027-01-05")).hasSize(1);
  }

  @Test
  void onlyTheAccountsOwnCustomersAreThereAndTheirTextStaysText() {
    Sandbox.frozenAt(deployed(), "2027-01-01").customer("tok_ok");
    shop.api().delete("/v1/customers/" + shop.customer("tok_ok"));
    shop.api()
        .create(
            "/v1/customers",
            Map.of("name", "=HYPERLINK(\"x\")", "address", Map.of("city", "@Zürich")));

    assertThat(csv("customers"))
        .hasSize(2)
        .last()
        .asString()
        .contains(",\"'=HYPERLINK(\"\"x\"\")\",", ",'@Zürich,");
  }

  @ParameterizedTest
  @CsvSource({
    "orders, 404, kind",
    "events?from=soon, 400, from",
    "events?to=2027-02-30, 400, to",
    "events?from=2027-02-01&to=2027-01-01, 400, to"
  })
  void aBadRequestIsRefusedAsJson(String path, int status, String param) {
    assertRefused(
        shop.api().withHeader("Accept", "text/csv").send("GET", "/v1/exports/" + path, null),
        status,
        param);
  }

  private List<String> csv(String path) {
    return export(shop.api(), path, "text/csv").lines().toList();
  }

  private List<JsonNode> jsonLines(String path) {
    ApiClient api = shop.api().withHeader("Accept", "text/csv;q=0.5, application/x-ndjson");
    return export(api, path, "application/x-ndjson").lines().map(JSON::readTree).toList();
  }

  private static String export(ApiClient api, String path, String mediaType) {
    ApiResponse answer = api.send("GET", "/v1/exports/" + path, null);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith(mediaType);
    return answer.body();
  }
}
