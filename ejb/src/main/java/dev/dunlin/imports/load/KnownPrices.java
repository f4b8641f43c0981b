package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.NewPrice;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.PricingModel;
import dev.dunlin.catalog.Product;
import dev.dunlin.catalog.ProductDetails;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Finds the price that an item names or describes, and creates it if the account has none. */
final class KnownPrices {
  /**
   * The price for an item.
   *
   * @param id null if it is yet to be created
   * @param isNew it is one that this import creates
   */
  record Choice(
      ItemPart item,
      @Nullable String id,
      boolean isNew,
      String productName,
      @Nullable Long unitAmountAtom,
      CurrencyCode currency,
      BillingInterval interval) {
    /** Equal for two items of one price, also before it exists. */
    Object identity() {
      return Stream.<@Nullable Object>of(id, item.priceId())
          .filter(Objects::nonNull)
          .findFirst()
          .orElseGet(() -> signature(productName, item.terms()));
    }
  }

  private record Found(PriceView price, String productName, boolean isNew) {}

  private static final String UNNAMED_PRODUCT = "Subscription";
  private static final List<String> TERMS =
      List.of("currency", "unit_amount_atom", "billing_interval", "billing_interval_count");
  private static final List<String> TERM_WORDS =
      List.of("currency", "amount", "interval", "interval");
  private static final List<String> FURTHER_TERMS =
      List.of(
          "pricing_model",
          "unit_amount_decimal",
          "tiers",
          "package_size",
          "tax_inclusive",
          "nickname",
          "metadata");

  private final RowImporter use;
  private final ImportKeys keys;
  private final Map<String, Found> byId = new HashMap<>();
  private final Map<String, Found> byTerms = new HashMap<>();
  private final Map<String, String> productIds = new HashMap<>();
  private int createdProducts;
  private int createdPrices;

  KnownPrices(RowImporter use, ImportKeys keys) {
    this.use = use;
    this.keys = keys;
  }

  ImportedObjects created() {
    return new ImportedObjects(0, 0, createdProducts, createdPrices, 0, 0, 0);
  }

  /** At most five queries for a batch. */
  void load(List<ImportRow> rows) {
    List<ItemPart> items =
        rows.stream()
            .map(ImportRow::subscription)
            .filter(Objects::nonNull)
            .flatMap(part -> part.items().stream())
            .toList();
    if (items.isEmpty()) {
      return;
    }
    List<String> named =
        items.stream().map(ItemPart::priceId).filter(Objects::nonNull).distinct().toList();
    keys.load(named.stream().map(KnownPrices::key).toList());
    Set<String> ids = new HashSet<>(named.stream().filter(Ids::isWellFormed).toList());
    named.forEach(id -> keys.get(key(id)).ifPresent(made -> ids.add(made.objectId())));
    List<String> names = items.stream().map(KnownPrices::productName).distinct().toList();
    String accountId = UnitOfWork.current().accountId();
    ids.addAll(
        use.sql.texts(
            """
            select price.id from price join product on product.id = product_id
            where price.account_id = ? and unit_amount_atom = any(?::bigint[]) and product.name = any(?)
            """,
            accountId,
            items.stream()
                .filter(item -> item.priceId() == null)
                .map(item -> item.terms().path("unit_amount_atom").asLong())
                .distinct()
                .toList(),
            names));
    ids.removeAll(byId.keySet());
    List<PriceView> prices = use.entities.all(Price.class, ids).stream().map(Price::view).toList();
    use.entities.all(Product.class, prices.stream().map(PriceView::productId).distinct().toList());
    prices.forEach(
        price ->
            index(
                new Found(
                    price,
                    use.entities.referred(Product.class, price.productId()).view().name(),
                    false)));
    use.sql
        .list(
            "select name, min(id) from product where account_id = ? and name = any(?) and active group by name",
            row -> Map.entry(row.getString(1), row.getString(2)),
            accountId,
            names)
        .forEach(product -> productIds.putIfAbsent(product.getKey(), product.getValue()));
  }

  /** Stores nothing. */
  Choice choose(ItemPart item) {
    Found found = find(item);
    if (found == null) {
      NewPrice request = request(item, "prod_");
      BillingInterval interval =
          new BillingInterval(
              requireNonNull(request.billingInterval()),
              requireNonNullElse(request.billingIntervalCount(), 1));
      return new Choice(
          item,
          null,
          true,
          productName(item),
          request.unitAmountAtom(),
          request.currency(),
          interval);
    }
    PriceView price = found.price();
    if (price.billingInterval() == null) {
      throw new InvalidRowException(
          item.column(), "This is a one-time price; a subscription needs recurring ones.");
    }
    BillingInterval interval =
        new BillingInterval(price.billingInterval(), requireNonNull(price.billingIntervalCount()));
    if (item.priceId() != null) {
      checkAgrees(item, price);
    }
    return new Choice(
        item,
        price.id(),
        found.isNew(),
        found.productName(),
        price.unitAmountAtom(),
        price.currency(),
        interval);
  }

  /** Returns the price's id. */
  String createIfMissing(Choice choice, int row) {
    ItemPart item = choice.item();
    Found found = find(item);
    if (found != null) {
      return found.price().id();
    }
    String productId =
        productIds.computeIfAbsent(
            choice.productName(),
            name -> {
              createdProducts++;
              return use.products.create(product(name)).id();
            });
    PriceView price = use.prices.create(request(item, productId));
    createdPrices++;
    index(new Found(price, choice.productName(), true));
    if (item.priceId() != null) {
      keys.put(key(item.priceId()), price.id(), row);
    }
    return price.id();
  }

  private ProductDetails product(String name) {
    return use.binder.bind(
        new Input(Json.object(null).put("name", name), false), ProductDetails.class);
  }

  private @Nullable Found find(ItemPart item) {
    String id = item.priceId();
    if (id == null) {
      return byTerms.get(signature(productName(item), item.terms()));
    }
    return byId.containsKey(id)
        ? byId.get(id)
        : keys.get(key(id)).map(made -> byId.get(made.objectId())).orElse(null);
  }

  private NewPrice request(ItemPart item, String productId) {
    ObjectNode terms = item.terms();
    if (terms.hasNonNull("meter_id")) {
      throw new InvalidRowException(
          item.column(),
          "The price is metered. Create its meter and the price, and give that price's id.");
    }
    boolean hasAmount =
        Stream.of("unit_amount_atom", "unit_amount_decimal", "tiers").anyMatch(terms::hasNonNull);
    if (!hasAmount || !terms.hasNonNull("currency") || !terms.hasNonNull("billing_interval")) {
      throw new InvalidRowException(
          item.column(),
          (item.priceId() == null
                  ? ""
                  : "There is no price " + InvalidRowException.quote(item.priceId()) + ". ")
              + "To create a price, the row needs an amount, a currency and an interval.");
    }
    ObjectNode body = Json.object(null).put("product_id", productId);
    Stream.concat(TERMS.stream(), FURTHER_TERMS.stream())
        .filter(terms::hasNonNull)
        .forEach(name -> body.set(name, terms.get(name)));
    try {
      product(productName(item));
      NewPrice request = use.binder.bind(new Input(body, false), NewPrice.class);
      request.check();
      return request;
    } catch (Refusal refused) {
      throw new InvalidRowException(
          item.column(), "The product and price cannot be created: " + refused.getMessage());
    }
  }

  private static void checkAgrees(ItemPart item, PriceView price) {
    List<@Nullable Object> own =
        Arrays.asList(
            price.currency(),
            price.unitAmountAtom(),
            price.billingInterval(),
            price.billingIntervalCount());
    for (int i = 0; i < TERMS.size(); i++) {
      String given = item.terms().path(TERMS.get(i)).asString("");
      String actual = String.valueOf(own.get(i));
      if (!given.isEmpty() && !given.equalsIgnoreCase(actual)) {
        throw new InvalidRowException(
            item.column(),
            "The price "
                + InvalidRowException.quote(requireNonNull(item.priceId()))
                + " is "
                + describe(price)
                + ", but this row gives another "
                + TERM_WORDS.get(i)
                + ". One id stands for one price, so give this row's price an id of its own.");
      }
    }
  }

  private static String describe(PriceView price) {
    return (price.unitAmountAtom() == null
            ? "in " + price.currency()
            : price.currency().format(price.unitAmountAtom()))
        + " every "
        + new BillingInterval(
            requireNonNull(price.billingInterval()), requireNonNull(price.billingIntervalCount()));
  }

  /** Only a plain price stands in for one that a row describes by its amount. */
  private void index(Found found) {
    byId.put(found.price().id(), found);
    ObjectNode terms = Json.tree(found.price());
    if (found.price().pricingModel() == PricingModel.PER_UNIT && found.price().meterId() == null) {
      byTerms.putIfAbsent(signature(found.productName(), terms), found);
    }
  }

  private static String signature(String productName, ObjectNode terms) {
    return TERMS.stream()
        .map(name -> terms.path(name).asString(name.endsWith("count") ? "1" : ""))
        .collect(
            Collectors.joining(
                " ", "", " " + terms.path("tax_inclusive").asBoolean(false) + " " + productName));
  }

  private static String productName(ItemPart item) {
    return requireNonNullElse(item.productName(), UNNAMED_PRODUCT);
  }

  private static String key(String priceId) {
    return "price " + priceId;
  }
}
