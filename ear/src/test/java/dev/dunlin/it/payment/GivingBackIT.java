package dev.dunlin.it.payment;

import static dev.dunlin.it.Fields.assertRefused;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.billing.TestSubscription;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** However money goes back, no more goes back than was paid, and the documents say where it is. */
class GivingBackIT extends MoneyFixture {
  private final String customer = gateway.customer(shop, "ok");
  private final TestSubscription story =
      new TestSubscription(shop, customer, shop.subscribe(customer, shop.monthlyPrice(10_000)));
  private final String april = text(story.invoice(0), "id");

  @ParameterizedTest
  @ValueSource(strings = {"always_invoice", "create_prorations"})
  void aRefundLeavesOutWhatADowngradeHasCredited(String behavior) {
    downgradeAtHalfTime(behavior);

    assertRefused(refund("invoice_id", april, Map.of("amount_atom", 5501)), 400, "amount_atom");
    assertThat(refundAll()).isEqualTo("5500");
    assertThat(refund("invoice_id", april, Map.of()).status()).isEqualTo(409);
  }

  @Test
  void theCreditStillCountsWhileItIsOnADraftAndOnceItIsInTheBalance() {
    downgradeAtHalfTime("create_prorations");

    story.on("2027-05-01T00:30");
    assertRefused(refund("invoice_id", april, Map.of("amount_atom", 5501)), 400, "amount_atom");

    // May's 1000 has used some of it, and is itself worth nothing to give back.
    story.on("2027-05-02");
    assertThat(balanceOf(story.id())).isEqualTo(3500);
    assertThat(refundAll()).isEqualTo("6500");
  }

  @Test
  void aCancellationAndARefundShareWhatIsLeft() {
    downgradeAtHalfTime("create_prorations");

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("5000 succeeded");
    assertThat(refundAll()).isEqualTo("5000");
    assertThat(balanceOf(story.id())).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCreditThatPaidForTheNextPeriodGoesBackOnlyOnce(boolean refundsFirst) {
    story.on("2027-04-16");
    story.post(
        "/change-plan",
        "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'}",
        shop.price(100_000, "USD", "year", 1));
    assertThat(gateway.taken()).containsExactly(10_000L, 95_000L);
    Runnable cancel = () -> story.post("/cancel", "{'refund_option':'prorated'}");
    Runnable refund = this::refundAll;

    (refundsFirst ? refund : cancel).run();
    (refundsFirst ? cancel : refund).run();

    long refunded = gateway.refunds().stream().mapToLong(FakeGateway.Entry::amountAtom).sum();
    assertThat(refunded + balanceOf(story.id())).isEqualTo(105_000);
  }

  @Test
  void theAuditFindsARefundOnTopOfACreditUntilTheExcessIsBilled() {
    downgradeAtHalfTime("create_prorations");
    // Hiding the credit lets the refund through, as release 0.1.0 did.
    String assign = "update invoice_item set subscription_id = ? where account_id = ?";
    Database.of(deployed()).run(assign, null, shop.id());
    assertThat(refundAll()).isEqualTo("10000");
    Database.of(deployed()).run(assign, story.id(), shop.id());

    JsonNode audit = deployed().operator().get("/v1/audit?account_id=" + shop.id());

    assertThat(text(audit, "violations.0.invariant", "violations.0.object_id"))
        .isEqualTo("given_back_is_within_billed " + story.id());
    shop.api()
        .post(
            "/v1/invoice-items",
            Map.of(
                "customer_id",
                customer,
                "subscription_id",
                story.id(),
                "amount_atom",
                4500,
                "currency",
                "USD"));
  }

  @Test
  void anEarlierPeriodHidesNothingFromTheAudit() {
    story.on("2027-05-02");
    for (long atoms : List.of(11_000L, 12_000L)) {
      story.post(
          "/change-plan",
          "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'}",
          shop.monthlyPrice(atoms));
    }
    story.post("/cancel", "{'refund_option':'prorated'}");
    shop.assertSound();
    String may = text(shop.charges(story.id()).get(1), "id");

    dispute(may, 5000, "open");

    JsonNode audit = deployed().operator().get("/v1/audit?account_id=" + shop.id());
    assertThat(audit.findValuesAsString("invariant")).contains("given_back_is_within_billed");
    dispute(may, 5000, "won");
  }

  @Test
  void theAuditFindsPaidTimeThatDunningCancelledUntilItIsGivenBack() {
    story.on("2027-04-16");
    story.post("/cancel", "{'refund_option':'none'}");
    shop.assertSound();
    Database.of(deployed())
        .run(
            "update subscription set arrangements = jsonb_set(arrangements::jsonb, '{cancellation,reason}', '\"dunning_exhausted\"')::text where id = ?",
            story.id());

    JsonNode audit = deployed().operator().get("/v1/audit?account_id=" + shop.id());

    assertThat(audit.findValuesAsString("invariant")).contains("paid_time_is_kept");
    credit(story.invoice(0), 5000, "refund");
  }

  @Test
  void aFailedRefundThatWentThroughAfterAllSucceeds() {
    String refund = text(refund("invoice_id", april, Map.of("amount_atom", 4000)).json(), "id");
    turns(refund, "failed");
    assertThat(flagged()).containsExactly("refund_failed");

    turns(refund, "succeeded");

    assertThat(text(story.invoice(0), "paid_amount_atom", "refunded_amount_atom"))
        .isEqualTo("6000 4000");
    assertThat(flagged()).isEmpty();
  }

  @Test
  void oneThatWasMadeAgainMeanwhileIsReported() {
    String refund = text(refund("invoice_id", april, Map.of()).json(), "id");
    turns(refund, "failed");
    assertThat(refundAll()).isEqualTo("10000");
    gateway.set(refund, "succeeded", 10_000);

    gateway.notify("again", "refund.updated", refund, Map.of());

    soon().untilAsserted(() -> assertThat(flagged()).containsExactly("refunded_twice"));
    assertThat(story.refunds()).containsExactly("10000 failed", "10000 succeeded");
  }

  @Test
  void aCreditNoteAndItsPdfFollowItsRefund() throws Exception {
    gateway.startRefundsAs("pending");
    JsonNode issued = credit(story.invoice(0), 3000, "refund");
    String note = "/v1/credit-notes/" + text(issued, "id");
    assertThat(text(shop.api().get(note), "refund_status")).isEqualTo("pending");
    assertThat(printed(note)).contains("Refund pending").doesNotContain("Refunded");

    turns(text(issued, "refund_id"), "failed");
    assertThat(text(shop.api().get(note), "refund_status")).isEqualTo("failed");
    assertThat(printed(note)).contains("Refund failed").doesNotContain("Refunded");

    gateway.startRefundsAs("succeeded");
    refund("invoice_id", april, Map.of("amount_atom", 3000));
    assertThat(text(shop.api().get(note), "refund_status")).isEqualTo("succeeded");
    assertThat(printed(note)).contains("Refunded");
  }

  @Test
  void aCreditNoteSaysThatItsRefundWasCancelled() {
    String slow = shop.subscribe(shop.customer("tok_pending"), shop.monthlyPrice(1000));
    story.on("2027-04-04");
    JsonNode issued = credit(firstInvoice(slow), 1000, "refund");

    shop.api().post(REFUNDS + "/" + text(issued, "refund_id") + "/cancel", Map.of());

    assertThat(text(shop.api().get("/v1/credit-notes/" + text(issued, "id")), "refund_status"))
        .isEqualTo("cancelled");
  }

  @Test
  void whatANoteHasPromisedCanBeRefundedWhateverHasBeenCreditedSince() {
    JsonNode issued = credit(story.invoice(0), 8000, "refund");
    turns(text(issued, "refund_id"), "failed");
    downgradeAtHalfTime("always_invoice");

    assertThat(balanceOf(story.id())).isEqualTo(2000);
    assertThat(refundAll()).isEqualTo("8000");
  }

  @ParameterizedTest
  @CsvSource({"open, 4000", "lost, 4000", "won, 10000"})
  void aCreditNoteLeavesOutWhatIsDisputed(String status, String credited) {
    dispute(gateway.lastCharge().key(), 6000, "open");
    dispute(gateway.lastCharge().key(), 6000, status);

    shop.api().post("/v1/credit-notes", Map.of("invoice_id", april, "settlement", "balance"));

    assertThat(Long.toString(balanceOf(story.id()))).isEqualTo(credited);
    assertThat(refund("invoice_id", april, Map.of()).status()).isEqualTo(409);
    assertThat(text(story.invoice(0), "status", "paid_amount_atom")).isEqualTo("paid 10000");
  }

  @ParameterizedTest
  @CsvSource({"open, 10000, 0", "lost, 8000, 2000", "won, 10000, 4500"})
  void aDowngradeLeavesOutWhatIsDisputed(String status, long disputed, long credited) {
    dispute(gateway.lastCharge().key(), disputed, status);

    downgradeAtHalfTime("always_invoice");

    assertThat(balanceOf(story.id())).isEqualTo(credited);
  }

  @ParameterizedTest
  @CsvSource({
    "open, prorated, 10000, 0",
    "lost, prorated, 8000, 2000",
    "lost, full, 3000, 7000",
    "won, prorated, 10000, 5000"
  })
  void aCancellationLeavesOutWhatIsDisputed(
      String status, String option, long disputed, long refunded) {
    dispute(gateway.lastCharge().key(), disputed, status);
    story.on("2027-04-16");

    story.post("/cancel", "{'refund_option':'%s'}", option);

    assertThat(gateway.refunds().stream().mapToLong(FakeGateway.Entry::amountAtom).sum())
        .isEqualTo(refunded);
    assertThat(balanceOf(story.id())).isZero();
  }

  @Test
  void aRefundLeavesOutBothADisputeAndADowngrade() {
    downgradeAtHalfTime("always_invoice");
    dispute(gateway.lastCharge().key(), 3000, "open");

    assertThat(refundAll()).isEqualTo("2500");
  }

  @Test
  void theAuditFindsADisputeOnTopOfACreditNoteUntilItIsWon() {
    credit(story.invoice(0), 3000, "balance");
    dispute(gateway.lastCharge().key(), 10_000, "open");

    JsonNode audit = deployed().operator().get("/v1/audit?account_id=" + shop.id());

    assertThat(audit.findValuesAsString("invariant"))
        .containsExactly("given_back_is_within_billed");
    dispute(gateway.lastCharge().key(), 10_000, "won");
  }

  @Test
  void aCancellationsRefundIsNotTakenForTheOneThatANoteStillOwes() {
    JsonNode issued = credit(story.invoice(0), 3000, "refund");
    turns(text(issued, "refund_id"), "failed");

    story.post("/cancel", "{'refund_option':'prorated'}");

    assertThat(story.refunds()).containsExactly("3000 failed", "3000 succeeded", "7000 succeeded");
  }

  @Test
  void aDowngradesCreditGoesWithAChargeThatFailsAfterTheCancellation() {
    String id = renewingWith("pending", 6200);
    TestSubscription slow = new TestSubscription(shop, customerOf(id), id);
    slow.on("2027-05-08");
    slow.swapTo(shop.monthlyPrice(3100), "always_invoice");
    slow.on("2027-05-09");

    slow.post("/cancel", "{'refund_option':'prorated'}");
    turns(text(shop.charges(id).get(1), "id"), "failed");

    assertThat(text(slow.invoice(1), "status")).isEqualTo("void");
    assertThat(slow.invoices()).hasSize(2);
    assertThat(balanceOf(id)).isZero();
    assertThat(shop.api().list("/v1/invoice-items?pending=true")).isEmpty();
  }

  private void downgradeAtHalfTime(String behavior) {
    story.on("2027-04-16");
    story.swapTo(shop.monthlyPrice(1000), behavior);
  }

  private String refundAll() {
    return text(refund("invoice_id", april, Map.of()).json(), "amount_atom");
  }

  private String printed(String note) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(deployed().baseUrl() + note + "/pdf"))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Authorization", "Bearer " + shop.key())
            .build();
    byte[] bytes =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofByteArray()).body();
    try (PDDocument pdf = Loader.loadPDF(bytes)) {
      return new PDFTextStripper().getText(pdf);
    }
  }
}
