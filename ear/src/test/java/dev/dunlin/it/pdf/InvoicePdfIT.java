package dev.dunlin.it.pdf;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class InvoicePdfIT extends DunlinIT {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");

  @Test
  void aPaidInvoiceExplainsItsProrationsAndKeepsItsParties() throws Exception {
    shop.api()
        .patch(
            "/v1/account",
            Map.of(
                "invoice_number_prefix",
                "../27/",
                "seller",
                Map.of("name", "Ακτή Α.Ε.", "tax_id", "EL123456789")));
    String customer = shop.customer("tok_ok");
    shop.api().patch("/v1/customers/" + customer, Map.of("name", "ООО Берег 😀"));
    String subscription = shop.subscribe(customer, shop.price(1764, "JPY", "month", 1));
    shop.advanceTo("2027-04-16");
    String item = text(shop.subscription(subscription), "items.0.id");
    shop.api()
        .patch(
            "/v1/subscriptions/" + subscription + "/items",
            Map.of(
                "items",
                List.of(Map.of("id", item, "quantity", 2)),
                "proration_behavior",
                "always_invoice"));
    shop.api().patch("/v1/customers/" + customer, Map.of("name", "Renamed Ltd"));
    JsonNode invoice = shop.invoices(subscription).get(1);

    HttpResponse<byte[]> answer = download(text(invoice, "id"));

    assertThat(answer.headers().allValues("Content-Type")).containsExactly("application/pdf");
    assertThat(answer.headers().allValues("Content-Disposition"))
        .containsExactly("attachment; filename=\"Invoice----27-000002.pdf\"");
    assertThat(read(answer))
        .contains("PAID", "../27/000002", "Ακτή Α.Ε.", "Tax ID: EL123456789", "ООО Берег �")
        .contains("16 Apr 2027 – 1 May 2027", "¥882 JPY paid on 16 Apr 2027")
        .contains(text(invoice, "lines.0.proration_details.explanation"));
  }

  @Test
  void anEmptyDraftForANamelessCustomerPrints() throws Exception {
    String customer = shop.api().create("/v1/customers", Map.of());
    String draft = shop.api().create("/v1/invoices", Map.of("customer_id", customer));

    assertThat(read(download(draft)))
        .contains("DRAFT", "Not issued", customer, "Time zone: UTC · Sandbox");
  }

  @Test
  void onlyItsOwnAccountGetsIt() {
    String draft =
        shop.api().create("/v1/invoices", Map.of("customer_id", shop.customer("tok_ok")));
    String path = "/v1/invoices/" + draft + "/pdf";
    Sandbox other = Sandbox.frozenAt(deployed(), "2027-04-01");

    ApiResponse refusal =
        other.api().withHeader("Accept", "application/pdf").send("GET", path, null);

    assertThat(refusal.status()).isEqualTo(404);
    assertThat(text(refusal.json(), "error.message")).contains(draft);
    assertThat(deployed().anonymous().send("GET", path, null).status()).isEqualTo(401);
  }

  private HttpResponse<byte[]> download(String invoice) throws IOException, InterruptedException {
    HttpResponse<byte[]> answer =
        HTTP.send(
            HttpRequest.newBuilder(deployed().baseUrl().resolve("/v1/invoices/" + invoice + "/pdf"))
                .header("Authorization", "Bearer " + shop.key())
                .build(),
            BodyHandlers.ofByteArray());
    assertThat(answer.statusCode()).isEqualTo(200);
    return answer;
  }

  private static String read(HttpResponse<byte[]> answer) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(answer.body())) {
      return new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
    }
  }
}
