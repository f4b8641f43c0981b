package dev.dunlin.bench.histories.step;

import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.law.HoldingLaw;
import dev.dunlin.bench.histories.law.Records;
import dev.dunlin.bench.histories.law.TimeLaw;
import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Period;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Product;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Tells the model what only Dunlin can know: how payments and dunning have turned out. */
final class News {
  private News() {}

  static void tell(Stage stage, List<JsonNode> events) {
    Model model = stage.model;
    boolean hasVoided = events.stream().anyMatch(event -> is(event, "type", "invoice.voided"));
    for (JsonNode event : events) {
      model.passTo(time(event, "created_at"));
      JsonNode data = event.required("data");
      if (is(event, "type", "invoice.paid", "invoice.voided")) {
        model.invoiceClosed(text(data, "id"), is(event, "type", "invoice.paid"));
      } else if (is(data, "object", "subscription") && !stage.hasEnded()) {
        followDunning(stage, data);
        if (hasVoided
            && is(event, "type", "subscription.updated")
            && is(event, "actor_type", "system")) {
          followUndoing(stage, event);
        }
      }
    }
  }

  private static void followDunning(Stage stage, JsonNode subscription) {
    Model model = stage.model;
    Model.State state = HoldingLaw.stateOf(subscription);
    if (is(subscription, "cancellation_reason", "dunning_exhausted")) {
      stage.note("… dunning cancels the subscription");
      model.end(model.now(), Period.Rest.KEPT);
      model.period().ifPresent(period -> TimeLaw.checkDunningEnd(period, Records.of(stage.shop)));
    } else if (state == Model.State.UNPAID && model.state() != state) {
      stage.note("… dunning marks the subscription unpaid");
      model.markUnpaid();
    } else if (state == Model.State.RUNNING && model.state() == Model.State.UNPAID) {
      stage.note("… the subscription is active again");
      model.recover();
    }
  }

  private static void followUndoing(Stage stage, JsonNode event) {
    Model model = stage.model;
    Plan left = stage.shop.catalog.planOf(event.required("data"));
    Plan before = stage.shop.catalog.planOf(event.required("previous_data"));
    if (!left.equals(before) && before.equals(model.held()) && !model.isHoldingChange()) {
      stage.note("… dunning undoes a change, which leaves " + left);
      HoldingLaw.checkUndone(model, left);
      for (Product product : Product.values()) {
        model.changeItem(product, left.get(product), model.now(), true);
      }
      if (Stream.of("pending_change", "schedule")
          .allMatch(
              booking ->
                  event
                      .required("data")
                      .required(booking)
                      .equals(event.required("previous_data").required(booking)))) {
        model.keepBookedResult(before);
      }
    }
  }
}
