package dev.dunlin.it.billing.change;

import static dev.dunlin.it.Bodies.json;
import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.billing.BillingFixture;
import dev.dunlin.it.billing.TestSubscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the preview of a change names, and how its fingerprint holds the change to that. */
class PromisedTermsIT extends BillingFixture {
  private static final String MORE_SEATS =
      "{'items':[{'id':'%s','quantity':3}],'proration_behavior':'always_invoice'";

  /** A request whose body lacks its closing brace, so that fields can be added. */
  private record Ask(TestSubscription story, String method, String action, String body) {
    JsonNode preview() {
      ApiResponse answer = story.send(method, action, with("'is_preview':true"));
      assertThat(answer.status()).as(answer.body()).isEqualTo(200);
      return answer.json();
    }

    ApiResponse confirm(JsonNode preview) {
      return story.send(method, action, with("'fingerprint':'%s'"), text(preview, "fingerprint"));
    }

    private String with(String field) {
      return body + (body.equals("{") ? "" : ",") + field + "}";
    }

    void goesThrough(JsonNode preview) {
      ApiResponse answer = confirm(preview);
      assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    }

    /** Returns the new terms. */
    JsonNode isRefused(JsonNode preview) {
      List<List<JsonNode>> before = story.everything();
      ApiResponse answer = confirm(preview);
      assertThat(answer.status()).as(answer.body()).isEqualTo(409);
      assertThat(text(answer.json(), "error.code")).isEqualTo("terms_changed");
      assertThat(story.everything()).isEqualTo(before);
      return answer.json().requiredAt("/error/data/preview");
    }
  }

  @Test
  void proratedLinesAddUpThroughTheirDiscountAndTax() {
    Sandbox shop = shop("2027-04-01");
    String coupon =
        shop.api()
            .create("/v1/coupons", json("{'name':'Half','percent_off':50,'duration':'forever'}"));
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            shop.monthlyPrice(3000),
            Map.of("coupon_id", coupon, "tax_rate_ids", List.of(vat(shop))));
    story.on("2027-04-16");

    JsonNode preview =
        story.patch(
            "/items", "{'items':[{'id':'%s','quantity':3}],'is_preview':true}", story.item());

    assertThat(text(preview, "lines.0.amount_atom", "lines.1.amount_atom")).isEqualTo("-750 4500");
    assertThat(
            text(
                preview,
                "proration_subtotal_amount_atom",
                "proration_discount_amount_atom",
                "proration_tax_amount_atom",
                "proration_amount_atom",
                "payment"))
        .isEqualTo("3750 2250 300 1800 null");
    assertThat(upcoming(preview)).containsExactly("next_period 2027-05-01 7200");
    story.patch("/items", "{'items':[{'id':'%s','quantity':3}]}", story.item());
    story.on("2027-05-02");
    assertThat(text(story.invoice(1), "total_amount_atom")).isEqualTo("7200");
  }

  @Test
  void itSaysWhatTheCardAndTheBalancePayAndWhatIsOnlyInvoiced() {
    TestSubscription charged = monthly("2027-04-01", 3000);
    charged.credit(0, 500);
    TestSubscription sent =
        monthly("2027-04-01", 3000, Map.of("collection_method", "send_invoice", "net_d", 10));

    JsonNode byCard = moreSeats(charged).preview();

    assertThat(
            text(
                byCard, "payment.amount_atom", "balance_applied_atom", "payment.payment_method_id"))
        .isEqualTo(
            "5500 500 " + text(charged.shop().api().list("/v1/payment-methods").get(0), "id"));
    assertThat(
            text(
                moreSeats(sent).preview(),
                "payment.amount_atom",
                "payment.collection_method",
                "payment.due_date",
                "payment.payment_method_id",
                "open_invoices.0.due_amount_atom"))
        .isEqualTo("6000 send_invoice 2027-04-11 null 3000");
  }

  @Test
  void theNextInvoiceHasTheCreditThatWaitsForTheChangesOwnCharge() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-16");
    story.swapTo(story.shop().monthlyPrice(1000), "create_prorations");
    Ask ask =
        new Ask(
            story,
            "PATCH",
            "/items",
            MORE_SEATS.formatted(story.item()) + ",'payment_behavior':'only_if_paid'");
    JsonNode preview = ask.preview();

    ask.goesThrough(preview);
    story.on("2027-05-02");

    assertThat(upcoming(preview)).containsExactly("next_period 2027-05-01 2000");
    assertThat(text(story.invoice(2), "total_amount_atom")).isEqualTo("2000");
  }

  @Test
  void aDraftIsUpcomingUnlessTheChangeVoidsIt() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-05-01T00:10");

    JsonNode later = story.post("/cancel", "{'cancel_at_period_end':true,'is_preview':true}");
    JsonNode now = story.post("/pause", "{'pause_for_cycles':1,'is_preview':true}");

    assertThat(text(later, "effective_at", "voided_invoices")).isEqualTo("2027-06-01 []");
    assertThat(upcoming(later)).containsExactly("draft 2027-05-01T01:00:00Z 3000");
    assertThat(text(now, "voided_invoices.0.invoice_id", "voided_invoices.0.total_amount_atom"))
        .isEqualTo(text(story.invoice(1), "id") + " 3000");
    assertThat(upcoming(now)).singleElement().asString().startsWith("next_period");
  }

  @ParameterizedTest
  @ValueSource(strings = {"items", "only_if_paid", "change-plan", "cancel", "resume", "reschedule"})
  void aConfirmationMinutesLaterComesToExactlyWhatWasShown(String kind) {
    // At this price, every second is worth an atom.
    TestSubscription story = monthly("2027-04-01", 2_592_000);
    if (kind.equals("resume")) {
      story.post("/pause", "{'pause_behavior':'pause_at_end'}");
    }
    story.on(kind.equals("resume") ? "2027-06-16" : "2027-04-16");
    Ask ask =
        switch (kind) {
          case "items" -> moreSeats(story);
          case "only_if_paid" ->
              new Ask(
                  story,
                  "PATCH",
                  "/items",
                  MORE_SEATS.formatted(story.item()) + ",'payment_behavior':'only_if_paid'");
          case "change-plan" -> toYearly(story);
          case "cancel" -> new Ask(story, "POST", "/cancel", "{'refund_option':'prorated'");
          case "resume" -> new Ask(story, "POST", "/resume", "{");
          default ->
              new Ask(
                  story,
                  "POST",
                  "/reschedule-billing",
                  "{'next_billing_date':'2027-05-03T00:00:00Z','create_proration':true");
        };
    JsonNode preview = ask.preview();
    story.on(text(preview, "created_at") + "T00:14");

    ask.goesThrough(preview);

    assertThat(table(story.shop().charges(story.id()), "amount_atom").stream().skip(1))
        .containsExactlyElementsOf(
            preview.get("payment").isNull()
                ? List.of()
                : List.of(text(preview, "payment.amount_atom")));
    assertThat(story.refunds())
        .isEqualTo(kind.equals("cancel") ? List.of("1296000 succeeded") : List.of());
    for (JsonNode next : preview.required("upcoming_invoices")) {
      assertThat(
              text(
                  story.shop().api().get(story.path() + "/preview"),
                  "period_start",
                  "total_amount_atom"))
          .isEqualTo(text(next, "at", "invoice.total_amount_atom"));
    }
  }

  @Test
  void anOldPreviewHoldsOnlyIfItsAmountsDo() {
    TestSubscription story = monthly("2027-04-01", 2_592_000);
    story.on("2027-04-16");
    Ask yearly = toYearly(story);
    Ask leave = new Ask(story, "POST", "/cancel", "{'cancel_at_period_end':true");
    JsonNode prorated = yearly.preview();
    JsonNode planned = leave.preview();
    story.on("2027-04-16T00:16");

    assertThat(text(prorated, "payment.amount_atom")).isEqualTo("28704000");
    assertThat(text(yearly.isRefused(prorated), "payment.amount_atom")).isEqualTo("28704960");
    leave.goesThrough(planned);
  }

  @Test
  void aSecondPreviewCanKeepTheTimeOfTheFirstForAShortWhile() {
    TestSubscription story = monthly("2027-04-01", 3000);
    String again =
        "{'is_preview':true,'fingerprint':'"
            + text(story.post("/cancel", "{'is_preview':true}"), "fingerprint")
            + "'}";

    story.on("2027-04-01T00:02");
    assertThat(text(story.post("/cancel", again), "created_at")).isEqualTo("2027-04-01");
    story.on("2027-04-01T00:03");
    assertThat(text(story.post("/cancel", again), "created_at")).isEqualTo("2027-04-01T00:03:00Z");
  }

  @Test
  void aFingerprintCannotBeGivenAnotherTimeOrRequest() {
    TestSubscription story = monthly("2027-04-01", 2_592_000);
    story.on("2027-04-16");
    Ask cancel = new Ask(story, "POST", "/cancel", "{'refund_option':'prorated'");
    JsonNode preview = cancel.preview();
    String[] parts = text(preview, "fingerprint").split("-", 2);

    for (String wrong : List.of("nonsense", (Long.parseLong(parts[0]) - 60) + "-" + parts[1])) {
      assertThat(
              text(
                  cancel.isRefused(((ObjectNode) preview.deepCopy()).put("fingerprint", wrong)),
                  "refund_amount_atom"))
          .isEqualTo("1296000");
    }
    new Ask(story, "POST", "/cancel", "{'refund_option':'full'").isRefused(preview);
  }

  @ParameterizedTest
  @CsvSource({"quantity, 1500", "tax, 3900", "coupon, 750", "balance, 2500"})
  void whatChangesInBetweenBringsNewTermsThatCanBeConfirmed(String what, String atoms) {
    TestSubscription story = monthly("2027-04-01", 3000);
    Sandbox shop = story.shop();
    story.on("2027-04-16");
    Ask ask = moreSeats(story);
    JsonNode preview = ask.preview();
    switch (what) {
      case "quantity" -> story.patch("/items", MORE_SEATS.replace("3", "2") + "}", story.item());
      case "tax" -> story.patch("", "{'tax_rate_ids':['%s']}", vat(shop));
      case "coupon" ->
          story.patch(
              "",
              "{'coupon_id':'%s'}",
              shop.api()
                  .create(
                      "/v1/coupons",
                      json("{'name':'Half','percent_off':50,'duration':'forever'}")));
      default -> story.credit(0, 500);
    }

    JsonNode changed = ask.isRefused(preview);
    ask.goesThrough(changed);

    assertThat(text(changed, "payment.amount_atom")).isEqualTo(atoms);
    assertThat(table(shop.charges(story.id()), "amount_atom")).endsWith(atoms);
  }

  @Test
  void aRenewalInBetweenBringsNewTermsAndANewDescriptionDoesNot() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.on("2027-04-30T23:55");
    Ask leave = new Ask(story, "POST", "/cancel", "{'cancel_at_period_end':true");
    JsonNode preview = leave.preview();
    story.on("2027-05-01T00:01");

    JsonNode changed = leave.isRefused(preview);
    story.patch("", "{'description':'Main'}");
    leave.goesThrough(changed);

    assertThat(story.shows("cancel_at"))
        .isEqualTo(text(changed, "effective_at"))
        .isEqualTo("2027-06-01");
  }

  @Test
  void ofTwoConfirmationsAtOnceOneIsRefused() throws Exception {
    TestSubscription story = monthly("2027-04-01", 3000);
    Ask ask = moreSeats(story);
    JsonNode preview = ask.preview();

    assertThat(
            together(
                List.of(() -> ask.confirm(preview).status(), () -> ask.confirm(preview).status())))
        .containsExactlyInAnyOrder(200, 409);
  }

  @Test
  void aCancellationOnADateIsConfirmedWithItsPreview() {
    TestSubscription story = monthly("2027-04-01", 3000);
    Ask ask =
        new Ask(
            story,
            "POST",
            "/schedule-cancellation",
            "{'cancel_at':'2027-04-21T00:00:00Z','refund_option':'prorated'");
    JsonNode preview = ask.preview();

    ask.goesThrough(preview);
    story.on("2027-04-22");

    assertThat(text(preview, "effective_at", "refund_amount_atom")).isEqualTo("2027-04-21 1000");
    assertThat(story.refunds()).containsExactly("1000 succeeded");
  }

  @Test
  void aCancellationOnADateDoesNotVoidADraftThatIsIssuedBeforeThen() {
    TestSubscription story = monthly("2027-04-01", 3100);
    story.on("2027-05-01T00:10");
    Ask later = cancelOn(story, "2027-05-12T00:00:00Z");
    JsonNode preview = later.preview();

    assertThat(preview.required("voided_invoices")).isEmpty();
    assertThat(table(preview.required("upcoming_invoices").valueStream().toList(), "kind"))
        .containsExactly("draft");
    assertThat(cancelOn(story, "2027-05-01T00:30:00Z").preview().required("voided_invoices"))
        .hasSize(1);
    later.goesThrough(preview);
    story.on("2027-05-13");
    assertThat(table(story.shop().charges(story.id()), "amount_atom"))
        .containsExactly("3100", "3100");
    assertThat(story.refunds()).containsExactly("2000 succeeded");
  }

  @Test
  void aCancellationAfterALaterStartNamesTheFirstInvoice() {
    Sandbox shop = shop("2027-04-01");
    TestSubscription story =
        subscribe(
            shop,
            "tok_ok",
            shop.monthlyPrice(3000),
            Map.of("period_start", "2027-04-20T00:00:00Z"));

    assertThat(upcoming(cancelOn(story, "2027-04-30T00:00:00Z").preview()))
        .containsExactly("next_period 2027-04-20 3000");
    assertThat(upcoming(cancelOn(story, "2027-04-10T00:00:00Z").preview())).isEmpty();
  }

  @Test
  void aRestartOfTheSamePlanIsConfirmedOnlyOnce() {
    TestSubscription story = monthly("2027-04-01", 3000);
    Ask restart =
        new Ask(
            story,
            "POST",
            "/change-plan",
            "{'items':[{'price_id':'%s'}],'effective':'now'"
                .formatted(story.shows("items.0.price_id")));
    JsonNode preview = restart.preview();

    restart.goesThrough(preview);

    restart.isRefused(preview);
  }

  @Test
  void usageBringsNewTermsOnlyWhereItIsBilledNow() {
    TestSubscription story = metered();
    use(story, 100);
    Ask now = new Ask(story, "POST", "/cancel", "{'refund_option':'none'");
    Ask later = new Ask(story, "POST", "/cancel", "{'cancel_at_period_end':true");
    JsonNode ofNow = now.preview();
    JsonNode ofLater = later.preview();
    story.on("2027-04-01T00:05");
    use(story, 50);

    assertThat(text(ofNow, "payment.amount_atom")).isEqualTo("1000");
    assertThat(text(now.isRefused(ofNow), "payment.amount_atom")).isEqualTo("1500");
    assertThat(upcoming(ofLater)).containsExactly("final 2027-05-01 1000");
    later.goesThrough(ofLater);
    story.on("2027-05-02");
    assertThat(text(story.invoice(1), "billing_reason", "total_amount_atom"))
        .isEqualTo("subscription_cancel 1500");
  }

  @Test
  void usageThatNeverStopsDoesNotPreventACancellation() {
    TestSubscription story = metered();
    use(story, 100);
    Ask now = new Ask(story, "POST", "/cancel", "{'refund_option':'none'");
    JsonNode preview = now.preview();
    story.on("2027-04-01T00:01");
    use(story, 50);

    now.goesThrough(preview);
    story.on("2027-04-03");

    assertThat(table(story.shop().charges(story.id()), "amount_atom"))
        .containsExactly("3000", "1000");
  }

  @Test
  void theInvoiceAfterAPauseHasThePreviewsLines() {
    TestSubscription story = metered();
    story.post("/pause", "{'pause_behavior':'pause_at_end','pause_for_cycles':1}");
    JsonNode preview = story.shop().api().get(story.path() + "/preview");
    story.on("2027-06-02");

    assertThat(preview.required("lines").findValuesAsString("description"))
        .isEqualTo(story.invoice(1).required("lines").findValuesAsString("description"))
        .containsExactly("Plan 3000");
  }

  private TestSubscription metered() {
    TestSubscription story = monthly("2027-04-01", 3000);
    story.patch("/items", "{'items':[{'price_id':'%s'}]}", story.shop().meteredPrice(10));
    return story;
  }

  private static void use(TestSubscription story, long quantity) {
    ApiClient api = story.shop().api();
    api.post(
        "/v1/usage-events",
        json(
            "{'events':[{'id':'use%d','meter_id':'%s','customer_id':'%s','quantity':%d}]}",
            quantity, text(api.list("/v1/meters").get(0), "id"), story.customer(), quantity));
  }

  private static Ask moreSeats(TestSubscription story) {
    return new Ask(story, "PATCH", "/items", MORE_SEATS.formatted(story.item()));
  }

  private static Ask cancelOn(TestSubscription story, String time) {
    return new Ask(
        story,
        "POST",
        "/schedule-cancellation",
        "{'cancel_at':'%s','refund_option':'prorated'".formatted(time));
  }

  private static Ask toYearly(TestSubscription story) {
    return new Ask(
        story,
        "POST",
        "/change-plan",
        "{'items':[{'price_id':'%s'}],'effective':'now','proration_behavior':'credit_unused'"
            .formatted(story.shop().price(30_000_000, "USD", "year", 1)));
  }

  private static String vat(Sandbox shop) {
    return shop.api().create("/v1/tax-rates", Map.of("name", "VAT", "percent", 20));
  }

  private static List<String> upcoming(JsonNode preview) {
    return table(
        preview.required("upcoming_invoices").valueStream().toList(),
        "kind",
        "at",
        "invoice.total_amount_atom");
  }
}
