package dev.dunlin.web.console.timeline;

import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventView;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** Finds what the change that an event tells of has billed. */
@ApplicationScoped
public class ChangeBillings {
  @Inject AccountEntities entities;
  @Inject EventQueries events;

  /** A change's prorations are items made with it, or lines of an invoice that it waited for. */
  ChangeBilling of(EventView event, JsonNode before) {
    JsonNode after = event.data();
    Predicate<String> differs = field -> !before.path(field).equals(after.path(field));
    boolean changesPlan =
        event.type().equals(EventType.SUBSCRIPTION_PLAN_CHANGED.wireName())
            || differs.test("items");
    boolean isNewPeriod = differs.test("current_period_start");
    if (!changesPlan && (isNewPeriod || !differs.test("current_period_end"))) {
      return ChangeBilling.NONE;
    }
    List<JsonNode> lines = new ArrayList<>();
    if (changesPlan && differs.test("latest_invoice_id")) {
      lines.addAll(invoiced(after, isNewPeriod));
    }
    // A new period only cuts the pending prorations short, and makes them again.
    if (isNewPeriod) {
      return new ChangeBilling(lines, List.of());
    }
    List<EventView> items = events.alongside(event, EventType.INVOICE_ITEM_CREATED);
    // A change of items makes its prorations before its event. An undoing makes none.
    if (changesPlan && lines.isEmpty() && items.stream().allMatch(item -> follows(item, event))) {
      return new ChangeBilling(List.of(), voidedBy(event));
    }
    lines.addAll(
        withAdjustments(
            items.stream().map(EventView::data).filter(item -> isOf(event, item)).toList(),
            item -> item.at("/proration_details/seconds").asLong(0) > 0));
    return new ChangeBilling(lines, List.of());
  }

  /** The invoice may also carry usage, and the prorations of earlier changes. */
  private List<JsonNode> invoiced(JsonNode subscription, boolean isNewPeriod) {
    List<JsonNode> lines =
        entities
            .all(Invoice.class, List.of(subscription.path("latest_invoice_id").asString("")))
            .stream()
            .flatMap(invoice -> invoice.lines().stream())
            .filter(line -> line.proration() || (line.priceId() != null && !line.isUsage()))
            .<JsonNode>map(Json::tree)
            .toList();
    return withAdjustments(
        lines,
        line ->
            !line.hasNonNull("invoice_item_id")
                || (isNewPeriod
                    && EventStory.isCredit(line)
                    && line.path("period_start")
                        .equals(subscription.path("current_period_start"))));
  }

  private List<JsonNode> voidedBy(EventView event) {
    return events.alongside(event, EventType.INVOICE_VOIDED).stream()
        .filter(voiding -> follows(voiding, event))
        .<JsonNode>map(EventView::data)
        .filter(invoice -> isOf(event, invoice))
        .filter(
            invoice -> invoice.path("billing_reason").asString("").equals("subscription_update"))
        .toList();
  }

  /** The change's own lines, and those that hold their credit to what has not been refunded. */
  private static List<JsonNode> withAdjustments(
      List<? extends JsonNode> lines, Predicate<JsonNode> isOwn) {
    List<String> prorationIds =
        lines.stream()
            .filter(isOwn)
            .map(ChangeBillings::prorationId)
            .filter(id -> !id.isEmpty())
            .toList();
    return lines.stream()
        .filter(
            line ->
                isOwn.test(line)
                    || (EventStory.isAdjustment(line) && prorationIds.contains(prorationId(line))))
        .map(JsonNode.class::cast)
        .toList();
  }

  private static String prorationId(JsonNode line) {
    return line.path("proration_details").hasNonNull("proration_id")
        ? line.at("/proration_details/proration_id").asString()
        : "";
  }

  private static boolean isOf(EventView event, JsonNode object) {
    return object.path("subscription_id").asString("").equals(event.aggregateId());
  }

  private static boolean follows(EventView one, EventView other) {
    return one.id().compareTo(other.id()) > 0;
  }
}
