package dev.dunlin.web.console.timeline;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventView;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import dev.dunlin.search.ObjectNames;
import dev.dunlin.web.console.billing.PriceWords;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Looks up the names and amounts that events refer to, and words the events with them. */
@ApplicationScoped
public class EventStories {
  @Inject CurrentAccount account;
  @Inject AccountEntities entities;
  @Inject EventQueries events;
  @Inject ObjectNames names;
  @Inject PriceService prices;

  public FieldWords wordsFor(List<EventView> some) {
    List<String> ids =
        some.stream()
            .flatMap(event -> Stream.of(before(event), event.data()))
            .flatMap(EventStories::idsIn)
            .distinct()
            .toList();
    Map<String, String> named = new HashMap<>();
    names
        .of(ids)
        .forEach((id, name) -> Stream.ofNullable(name.text()).forEach(text -> named.put(id, text)));
    Map<String, String> products = new HashMap<>();
    prices
        .billable(ids.stream().filter(id -> id.startsWith("price_")).toList())
        .byPriceId()
        .forEach((id, price) -> products.put(id, price.productName()));
    products.forEach(
        (id, product) -> {
          // "Team to Team" would say nothing.
          boolean isShared = products.values().stream().filter(product::equals).count() > 1;
          named.put(id, isShared ? withCost(product, prices.get(id)) : product);
        });
    return new FieldWords(named, account.settings().timeZone());
  }

  /** Empty if the event's name says all. */
  public String tell(EventView event, FieldWords words) {
    return new EventStory(event.type(), before(event), event.data(), billedBy(event), words).text();
  }

  public List<FieldWords.Change> changes(EventView event, FieldWords words) {
    return words.changes(before(event), event.data());
  }

  /** A change's prorations are items made with it, or lines of an invoice that it waited for. */
  private List<JsonNode> billedBy(EventView event) {
    JsonNode before = before(event);
    JsonNode after = event.data();
    boolean changesPlan =
        event.type().equals(EventType.SUBSCRIPTION_PLAN_CHANGED.wireName())
            || !before.path("items").equals(after.path("items"));
    boolean isNewPeriod =
        !before.path("current_period_start").equals(after.path("current_period_start"));
    boolean movesEnd =
        !isNewPeriod && !before.path("current_period_end").equals(after.path("current_period_end"));
    if (!changesPlan && !movesEnd) {
      return List.of();
    }
    List<JsonNode> lines = new ArrayList<>();
    if (changesPlan && !before.path("latest_invoice_id").equals(after.path("latest_invoice_id"))) {
      entities.all(Invoice.class, List.of(after.path("latest_invoice_id").asString(""))).stream()
          .flatMap(invoice -> invoice.lines().stream())
          .filter(line -> line.priceId() != null && !line.isUsage())
          .filter(line -> line.invoiceItemId() == null || (isNewPeriod && creditsFrom(line, after)))
          .forEach(line -> lines.add(Json.tree(line)));
    }
    // A new period only cuts the pending prorations short, and makes them again.
    if (!isNewPeriod) {
      events.alongside(event, EventType.INVOICE_ITEM_CREATED).stream()
          .map(EventView::data)
          .filter(item -> item.path("subscription_id").asString("").equals(event.aggregateId()))
          .filter(item -> item.at("/proration_details/seconds").asLong(0) > 0)
          .forEach(lines::add);
    }
    return lines;
  }

  /** The invoice may also carry the prorations of earlier changes. */
  private static boolean creditsFrom(InvoiceLine line, JsonNode subscription) {
    return line.creditedLineId() != null
        && Instant.parse(subscription.path("current_period_start").asString())
            .equals(line.periodStart());
  }

  private static String withCost(String product, PriceView price) {
    return product + " (" + PriceWords.cost(price) + ")";
  }

  private static JsonNode before(EventView event) {
    return requireNonNullElse(event.previousData(), event.data());
  }

  /** Metadata is the user's own, and an id in it need not exist. */
  private static Stream<String> idsIn(JsonNode node) {
    if (node.isObject()) {
      return node.propertyStream()
          .filter(field -> !field.getKey().equals("metadata"))
          .flatMap(field -> idsIn(field.getValue()));
    }
    return node.isArray()
        ? node.valueStream().flatMap(EventStories::idsIn)
        : Stream.of(node.asString("")).filter(Ids::isWellFormed);
  }
}
