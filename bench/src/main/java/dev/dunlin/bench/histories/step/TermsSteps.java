package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;

import dev.dunlin.bench.histories.law.DocumentLaw;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The terms change: tax, the mandate, the way to collect and the end of dunning. */
final class TermsSteps {
  private TermsSteps() {}

  static void toggleTax(Stage stage) {
    if (!each(stage.current(), "tax_rate_ids").isEmpty()) {
      stage.change("Stop charging tax", "PATCH", "", Map.of("tax_rate_ids", List.of()));
      return;
    }
    String rate =
        stage.shop.api.create(
            "/v1/tax-rates", Map.of("name", "VAT", "percent", DocumentLaw.TAX_PERCENT));
    stage.change("Charge tax", "PATCH", "", Map.of("tax_rate_ids", List.of(rate)));
  }

  static void changeTaxStatus(Stage stage, SplittableRandom random) {
    String status = Choices.oneOf(random, List.of("none", "none", "exempt", "reverse_charge"));
    stage.ask(
        "Set the tax status to " + status,
        "PATCH",
        "/v1/customers/" + stage.shop.customer,
        Map.of("tax_exempt", status));
  }

  static void addMandate(Stage stage, SplittableRandom random) {
    if (stage.current().hasNonNull("mandate_id")) {
      return;
    }
    String limit = Choices.oneOf(random, List.of("cap_amount_atom", "budget_atom"));
    long atoms = stage.model.held().rate() * (3 + random.nextInt(4)) / 2;
    String mandate =
        stage.shop.api.create(
            "/v1/mandates",
            Map.of("customer_id", stage.shop.customer, "currency", "USD", limit, atoms));
    stage.change(
        "Add a mandate with " + limit + " " + atoms, "PATCH", "", Map.of("mandate_id", mandate));
  }

  static void toggleCollection(Stage stage) {
    boolean isSent = is(stage.current(), "collection_method", "send_invoice");
    stage.change(
        isSent ? "Charge automatically" : "Send invoices",
        "PATCH",
        "",
        isSent
            ? Map.of("collection_method", "charge_automatically")
            : Map.of("collection_method", "send_invoice", "net_d", 10));
  }

  static void changeDunningEnd(Stage stage, SplittableRandom random) {
    String end =
        Choices.oneOf(
            random,
            List.of(
                "cancel_and_open",
                "past_due_and_uncollectible",
                "past_due_and_open",
                "unpaid_and_open"));
    stage.ask(
        "End dunning with " + end, "PATCH", "/v1/account", Map.of("dunning_end_behavior", end));
  }
}
