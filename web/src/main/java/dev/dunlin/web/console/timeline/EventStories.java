package dev.dunlin.web.console.timeline;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.PriceService;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.event.EventView;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.search.ObjectNames;
import dev.dunlin.web.console.billing.PriceWords;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Looks up the names and amounts that events refer to, and words the events with them. */
@ApplicationScoped
public class EventStories {
  @Inject CurrentAccount account;
  @Inject ChangeBillings billings;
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
    return new EventStory(
            event.type(), before(event), event.data(), billings.of(event, before(event)), words)
        .text();
  }

  public List<FieldWords.Change> changes(EventView event, FieldWords words) {
    return words.changes(before(event), event.data());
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
