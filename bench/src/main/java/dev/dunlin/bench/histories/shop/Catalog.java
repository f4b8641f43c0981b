package dev.dunlin.bench.histories.shop;

import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;

import dev.dunlin.bench.histories.model.Item;
import dev.dunlin.bench.histories.model.Plan;
import dev.dunlin.bench.histories.model.Price;
import dev.dunlin.bench.histories.model.Product;
import dev.dunlin.cli.client.ApiClient;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An account's prices and its meter. Each is created when a history first needs it. */
public final class Catalog {
  private final ApiClient api;
  private final Map<Product, String> products = new EnumMap<>(Product.class);
  private final Map<Price, String> prices = new EnumMap<>(Price.class);
  private @Nullable String meter;

  Catalog(ApiClient api) {
    this.api = api;
  }

  public String idOf(Price price) {
    return prices.computeIfAbsent(price, this::create);
  }

  /** Empty for a line that bills no price. */
  public Optional<Price> priceOf(JsonNode itemOrLine) {
    String id = textOrNull(itemOrLine, "/price_id");
    return prices.keySet().stream().filter(price -> idOf(price).equals(id)).findFirst();
  }

  public String meter() {
    if (meter == null) {
      meter = api.create("/v1/meters", Map.of("name", "Calls"));
    }
    return meter;
  }

  public Plan planOf(JsonNode subscription) {
    return Plan.of(
        each(subscription, "items").stream()
            .map(item -> new Item(priceOf(item).orElseThrow(), item.path("quantity").asLong(1)))
            .toList());
  }

  public Map<String, Object> fieldsOf(Item item) {
    return item.price().isMetered()
        ? Map.of("price_id", idOf(item.price()))
        : Map.of("price_id", idOf(item.price()), "quantity", item.quantity());
  }

  public List<Map<String, Object>> itemsOf(Plan plan) {
    return plan.items().values().stream().map(this::fieldsOf).toList();
  }

  private String create(Price price) {
    Map<String, Object> fields = new HashMap<>();
    fields.put(
        "product_id",
        products.computeIfAbsent(
            price.product, product -> api.create("/v1/products", Map.of("name", product.name()))));
    fields.put("currency", "USD");
    fields.put("unit_amount_atom", price.unitAtoms);
    fields.put("billing_interval", price.interval == ChronoUnit.YEARS ? "year" : "month");
    if (price.isMetered()) {
      fields.put("meter_id", meter());
    }
    return api.create("/v1/prices", fields);
  }
}
