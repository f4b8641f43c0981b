package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.is;

import dev.dunlin.bench.histories.law.AuditLaw;
import dev.dunlin.bench.histories.law.NoticeLaw;
import dev.dunlin.bench.histories.law.Records;
import dev.dunlin.bench.histories.law.TimeLaw;
import dev.dunlin.bench.histories.law.UsageLaw;
import dev.dunlin.bench.histories.law.Violation;
import dev.dunlin.bench.histories.shop.Gateway;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Brings a history to rest, and checks the laws that need all of it. */
public final class Ending {
  private static final int MOST_ROUNDS = 10;

  private Ending() {}

  /** The customer pays all that they owe, and leaves with a refund of their unused time. */
  public static void play(Stage stage) {
    stage.note("Wind up");
    stage.shop.gateway.expect(Gateway.Mishap.NONE);
    stage.cards.add();
    settle(stage);
    if (!stage.hasEnded()) {
      LifecycleSteps.cancel(stage, "prorated");
      settle(stage);
    }
    stage.checkMoney();
    Records records = Records.of(stage.shop);
    TimeLaw.check(stage.model, records, stage.lapsedChanges);
    UsageLaw.check(stage.calls, records);
    NoticeLaw.check(stage.model, stage.shop.events("invoice.upcoming"));
    AuditLaw.check(stage.shop);
  }

  /** One payment can bring another invoice, so it takes rounds. */
  private static void settle(Stage stage) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      stage.waiting().forEach(entry -> GatewaySteps.report(stage, entry, Gateway.Status.SUCCEEDED));
      stage.jumpTo(stage.model.now().plusSeconds(3700));
      List<JsonNode> owed =
          stage.shop.invoices().stream()
              .filter(invoice -> !is(invoice, "status", "paid", "void"))
              .toList();
      if (owed.isEmpty()) {
        return;
      }
      for (JsonNode invoice : owed) {
        // A mandate may not let the card pay it.
        if (!is(invoice, "status", "draft") && !InvoiceSteps.pay(stage, invoice, false)) {
          InvoiceSteps.pay(stage, invoice, true);
        }
      }
    }
    throw new Violation("All that is owed can be paid", "an invoice is still owed");
  }
}
