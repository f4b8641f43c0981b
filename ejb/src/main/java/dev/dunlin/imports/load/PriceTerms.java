package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.catalog.NewPrice;
import dev.dunlin.catalog.PriceView;
import dev.dunlin.catalog.ProductDetails;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Reads what an item says of its price: to create one, or to compare it with one that exists. */
final class PriceTerms {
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

  private final Binder binder;

  PriceTerms(Binder binder) {
    this.binder = binder;
  }

  ProductDetails product(String name) {
    return binder.bind(new Input(Json.object(null).put("name", name), false), ProductDetails.class);
  }

  NewPrice request(ItemPart item, String productId) {
    ObjectNode terms = item.terms();
    if (terms.hasNonNull("meter_id")) {
      throw new InvalidRowException(
          item.column(),
          "The price is metered. Create its meter and the price, and give that price's id.");
    }
    if (!describesPrice(item)) {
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
      NewPrice request = binder.bind(new Input(body, false), NewPrice.class);
      request.check();
      return request;
    } catch (Refusal refused) {
      throw new InvalidRowException(
          item.column(), "The product and price cannot be created: " + refused.getMessage());
    }
  }

  static boolean describesPrice(ItemPart item) {
    ObjectNode terms = item.terms();
    return Stream.of("unit_amount_atom", "unit_amount_decimal", "tiers").anyMatch(terms::hasNonNull)
        && terms.hasNonNull("currency")
        && terms.hasNonNull("billing_interval");
  }

  static void checkAgrees(ItemPart item, PriceView price) {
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

  static String signature(String productName, ObjectNode terms) {
    return TERMS.stream()
        .map(name -> terms.path(name).asString(name.endsWith("count") ? "1" : ""))
        .collect(
            Collectors.joining(
                " ", "", " " + terms.path("tax_inclusive").asBoolean(false) + " " + productName));
  }

  static String productName(ItemPart item) {
    return requireNonNullElse(item.productName(), UNNAMED_PRODUCT);
  }
}
