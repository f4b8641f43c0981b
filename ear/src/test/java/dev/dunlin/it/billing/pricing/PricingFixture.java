package dev.dunlin.it.billing.pricing;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import tools.jackson.databind.JsonNode;

/** An account that starts on 1 April 2027, and short ways to make coupons, rates and invoices. */
abstract class PricingFixture extends BillingFixture {
  final Sandbox shop = shop("2027-04-01");

  String create(String collection, String body, Object... values) {
    return shop.api().create("/v1/" + collection, json(body, values));
  }

  ApiResponse send(String method, String path, String body, Object... values) {
    return shop.api().send(method, "/v1/" + path, json(body, values));
  }

  JsonNode post(String path, String body, Object... values) {
    return shop.api().post("/v1/" + path, json(body, values));
  }

  JsonNode patch(String path, String body, Object... values) {
    return shop.api().patch("/v1/" + path, json(body, values));
  }

  JsonNode get(String path) {
    return shop.api().get("/v1/" + path);
  }

  String coupon(String fields, Object... values) {
    return create("coupons", "{'name':'Sale'," + fields + "}", values);
  }

  String taxRate(String name, String percent) {
    return create("tax-rates", "{'name':'%s','percent':%s}", name, percent);
  }

  TestSubscription subscribed(long atoms, Map<String, ?> fields) {
    return subscribe(shop, "tok_ok", shop.monthlyPrice(atoms), fields);
  }

  /** A standalone draft in dollars. Its further fields each begin with a comma. */
  String draft(String customer, String moreFields, long... amounts) {
    String invoice =
        create("invoices", "{'customer_id':'%s','currency':'USD'%s}", customer, moreFields);
    for (long amount : amounts) {
      create("invoice-items", "{'invoice_id':'%s','amount_atom':%d}", invoice, amount);
    }
    return invoice;
  }

  JsonNode paid(String draft) {
    JsonNode open = post("invoices/" + draft + "/finalize", "{}");
    return text(open, "status").equals("paid") ? open : post("invoices/" + draft + "/pay", "{}");
  }

  static String sums(JsonNode invoice) {
    return text(
        invoice,
        "subtotal_amount_atom",
        "discount_amount_atom",
        "tax_amount_atom",
        "total_amount_atom");
  }

  static List<String> each(JsonNode object, String list, String... fields) {
    return table(object.required(list).valueStream().toList(), fields);
  }

  static List<Long> totals(TestSubscription story) {
    return story.shop().invoices(story.id()).stream()
        .map(invoice -> invoice.required("total_amount_atom").asLong())
        .toList();
  }

  /** The text of a document's PDF. The file is left in {@code target}, to be looked at. */
  String printed(String path, String fileName) throws IOException, InterruptedException {
    HttpResponse<byte[]> answer =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(deployed().baseUrl().resolve("/v1/" + path + "/pdf"))
                    .header("Authorization", "Bearer " + shop.key())
                    .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    assertThat(answer.statusCode()).isEqualTo(200);
    Files.write(Path.of("target", fileName + ".pdf"), answer.body());
    try (PDDocument pdf = Loader.loadPDF(answer.body())) {
      return new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
    }
  }
}
