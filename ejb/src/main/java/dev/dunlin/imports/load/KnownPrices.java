package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.BillablePrice;
import dev.dunlin.catalog.NewPrice;
import dev.dunlin.catalog.Price;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.PricingModel;
import dev.dunlin.imports.key.ImportKeys;
import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the price that an item names or describes, and creates it if the account has none. */
final class KnownPrices {
  /**
   * The price for an item.
   *
   * @param name what the source calls it, if anything
   * @param id null if it is yet to be created
   * @param isNew it is one that this import creates
   */
  record Choice(
      ItemPart item,
      @Nullable String name,
      @Nullable String id,
      boolean isNew,
      BillablePrice billable,
      @Nullable Long unitAmountAtom,
      CurrencyCode currency,
      BillingInterval interval) {
    String productName() {
      return billable.productName();
    }

    /** The item says that its amount includes tax and the price does not, or the reverse. */
    boolean differsInTax() {
      boolean own = billable.taxInclusive();
      return item.terms().path("tax_inclusive").asBoolean(own) != own;
    }

    /** As in "a price that includes tax". */
    String taxWords() {
      return billable.taxInclusive() ? "includes tax" : "does not include tax";
    }

    /** Equal for two items of one price, also before it exists. */
    Object identity() {
      return Stream.<@Nullable Object>of(id, name)
          .filter(Objects::nonNull)
          .findFirst()
          .orElseGet(() -> PriceTerms.signature(productName(), item.terms()));
    }
  }

  private record Found(PriceView price, BillablePrice billable, boolean isNew) {}

  private final RowImporter use;
  private final ImportKeys keys;
  private final PriceTerms terms;
  private final Map<String, Found> byId = new HashMap<>();
  private final Map<String, Found> byTerms = new HashMap<>();
  private final Map<String, String> productIds = new HashMap<>();
  private final Map<String, Choice> foreseen = new HashMap<>();
  private int createdProducts;
  private int createdPrices;

  KnownPrices(RowImporter use, ImportKeys keys) {
    this.use = use;
    this.keys = keys;
    terms = new PriceTerms(use.binder);
  }

  ImportedObjects created() {
    return new ImportedObjects(0, 0, createdProducts, createdPrices, 0, 0, 0);
  }

  /** At most five queries for a batch. */
  void load(List<ImportRow> rows) {
    foreseen.clear();
    List<ItemPart> items =
        rows.stream()
            .map(ImportRow::subscription)
            .filter(Objects::nonNull)
            .flatMap(part -> part.items().stream())
            .toList();
    if (items.isEmpty()) {
      return;
    }
    List<ItemPart> withIds = items.stream().filter(item -> item.priceId() != null).toList();
    List<String> named =
        withIds.stream()
            .flatMap(item -> Stream.of(requireNonNull(item.priceId()), nameInCurrency(item)))
            .distinct()
            .toList();
    keys.load(named.stream().flatMap(name -> Stream.of(key(name), severalKey(name))).toList());
    Set<String> ids = new HashSet<>(named.stream().filter(Ids::isWellFormed).toList());
    named.forEach(id -> keys.get(key(id)).ifPresent(made -> ids.add(made.objectId())));
    List<String> names = items.stream().map(PriceTerms::productName).distinct().toList();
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
    use.prices.billable(ids).byPriceId().values().stream()
        .sorted(Comparator.comparing(BillablePrice::priceId))
        .forEach(price -> index(price, false));
    use.sql
        .list(
            "select name, min(id) from product where account_id = ? and name = any(?) and active group by name",
            row -> Map.entry(row.getString(1), row.getString(2)),
            accountId,
            names)
        .forEach(product -> productIds.putIfAbsent(product.getKey(), product.getValue()));
  }

  /**
   * Before the batch has created any. A row may just name a price that an earlier one describes.
   */
  List<Choice> foresee(ImportRow row) {
    return items(row).map(item -> foresee(item, name(row, item))).toList();
  }

  /** Stores nothing. */
  List<Choice> choose(ImportRow row) {
    return items(row).map(item -> choose(item, name(row, item))).toList();
  }

  Choice createIfMissing(Choice choice, int row) {
    if (choice.id() != null) {
      return choice;
    }
    ItemPart item = choice.item();
    String productId =
        productIds.computeIfAbsent(
            choice.productName(),
            name -> {
              createdProducts++;
              return use.products.create(terms.product(name)).id();
            });
    String id = use.prices.create(terms.request(item, productId)).id();
    createdPrices++;
    Found found = index(use.prices.billable(List.of(id)).of(id), true);
    String name = choice.name();
    if (name != null) {
      keys.put(key(name), id, row);
      if (!name.equals(item.priceId())) {
        keys.put(severalKey(requireNonNull(item.priceId())), id, row);
      }
    }
    return existing(item, name, found);
  }

  private static Stream<ItemPart> items(ImportRow row) {
    return Stream.ofNullable(row.subscription()).flatMap(part -> part.items().stream());
  }

  private Choice foresee(ItemPart item, @Nullable String name) {
    Choice earlier = name == null ? null : foreseen.get(nameInCurrency(item));
    if (earlier != null
        && named(requireNonNull(name)) == null
        && !PriceTerms.describesPrice(item)) {
      return new Choice(
          item,
          name,
          null,
          true,
          earlier.billable(),
          earlier.unitAmountAtom(),
          earlier.currency(),
          earlier.interval());
    }
    Choice choice = choose(item, name);
    if (name != null && choice.id() == null) {
      foreseen.putIfAbsent(name, choice);
      foreseen.putIfAbsent(nameInCurrency(item), choice);
    }
    return choice;
  }

  private Choice choose(ItemPart item, @Nullable String name) {
    String productName = PriceTerms.productName(item);
    Found found =
        name == null ? byTerms.get(PriceTerms.signature(productName, item.terms())) : named(name);
    if (found != null) {
      Choice choice = existing(item, name, found);
      if (name != null) {
        PriceTerms.checkAgrees(item, found.price());
      }
      return choice;
    }
    NewPrice request = terms.request(item, "prod_");
    return new Choice(
        item,
        name,
        null,
        true,
        new BillablePrice(
            "",
            productIds.getOrDefault(productName, ""),
            productName,
            request.pricing(),
            null,
            Boolean.TRUE.equals(request.taxInclusive())),
        request.unitAmountAtom(),
        request.currency(),
        new BillingInterval(
            requireNonNull(request.billingInterval()),
            requireNonNullElse(request.billingIntervalCount(), 1)));
  }

  private static Choice existing(ItemPart item, @Nullable String name, Found found) {
    PriceView price = found.price();
    if (price.billingInterval() == null) {
      throw new InvalidRowException(
          item.column(), "This is a one-time price; a subscription needs recurring ones.");
    }
    return new Choice(
        item,
        name,
        price.id(),
        found.isNew(),
        found.billable(),
        price.unitAmountAtom(),
        price.currency(),
        new BillingInterval(price.billingInterval(), requireNonNull(price.billingIntervalCount())));
  }

  /**
   * One of Stripe's prices may have several currencies, and each is a price of its own here. The
   * first to be imported goes by the plain id.
   */
  private @Nullable String name(ImportRow row, ItemPart item) {
    String id = item.priceId();
    Found first = id == null || byId.containsKey(id) ? null : named(id);
    if (id == null || first == null) {
      return id;
    }
    String currency = currency(item);
    if (currency.isEmpty() && keys.get(severalKey(id)).isPresent()) {
      throw row.invalid(
          ImportField.CURRENCY,
          "The price "
              + InvalidRowException.quote(id)
              + " has several currencies. Give the one that this subscriber pays in.");
    }
    String own = nameInCurrency(item);
    return !currency.equals(first.price().currency().code())
            && (row.header().isFromStripe() || named(own) != null)
        ? own
        : id;
  }

  private @Nullable Found named(String name) {
    return byId.containsKey(name)
        ? byId.get(name)
        : keys.get(key(name)).map(made -> byId.get(made.objectId())).orElse(null);
  }

  /** Only a plain price stands in for one that a row describes by its amount. */
  private Found index(BillablePrice billable, boolean isNew) {
    PriceView price = use.entities.referred(Price.class, billable.priceId()).view();
    Found found = new Found(price, billable, isNew);
    byId.put(price.id(), found);
    if (price.pricingModel() == PricingModel.PER_UNIT && price.meterId() == null) {
      byTerms.putIfAbsent(PriceTerms.signature(billable.productName(), Json.tree(price)), found);
    }
    return found;
  }

  /** As a price that is read from a Stripe account is named. */
  private static String nameInCurrency(ItemPart item) {
    String currency = currency(item);
    return item.priceId() + (currency.isEmpty() ? "" : " in " + currency);
  }

  private static String currency(ItemPart item) {
    return item.terms().path("currency").asString("").toUpperCase(Locale.ROOT);
  }

  private static String key(String name) {
    return "price " + name;
  }

  /** There once the id has been met in a second currency. */
  private static String severalKey(String id) {
    return "currencies of " + key(id);
  }
}
