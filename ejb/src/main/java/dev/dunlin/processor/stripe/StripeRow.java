package dev.dunlin.processor.stripe;

import dev.dunlin.platform.json.Json;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One of Stripe's customers or subscriptions, in the words of Dunlin's own export.
 *
 * @param warnings what is not carried over, by Stripe's name for it
 */
public record StripeRow(ObjectNode fields, Map<String, String> warnings) {
  private static final List<String> SAME_NAMES =
      List.of(
          "id",
          "status",
          "start_date",
          "billing_cycle_anchor",
          "trial_start",
          "trial_end",
          "cancel_at_period_end",
          "collection_method",
          "days_until_due",
          "description",
          "metadata",
          "schedule");

  private static final Map<String, String> NOT_CARRIED_OVER =
      new TreeMap<>(
          Map.of(
              "pending_update", "The change that waits for its payment is not imported.",
              "billing_thresholds", "Dunlin bills at the end of the period, whatever the amount.",
              "transfer_data", "Dunlin transfers nothing to the connected account.",
              "application_fee_percent", "Dunlin takes no application fee."));

  public String id() {
    return fields.path("id").asString("");
  }

  static StripeRow ofCustomer(JsonNode stripe) {
    return new StripeRow(customer(stripe, ""), customerWarnings(stripe));
  }

  static StripeRow ofSubscription(ObjectNode stripe) {
    Map<String, String> warnings = customerWarnings(stripe.path("customer"));
    NOT_CARRIED_OVER.forEach(
        (field, warning) -> {
          if (stripe.hasNonNull(field)) {
            warnings.put(field, warning);
          }
        });
    String withoutMethod =
        stripe.at("/trial_settings/end_behavior/missing_payment_method").asString("");
    if (stripe.path("status").asString("").equals("trialing")
        && List.of("cancel", "pause").contains(withoutMethod)) {
      warnings.put(
          "trial_settings",
          "If the trial ends with no payment method, Stripe would "
              + withoutMethod
              + " the subscription. Dunlin issues its invoice.");
    }
    return new StripeRow(subscription(stripe), warnings);
  }

  private static Map<String, String> customerWarnings(JsonNode customer) {
    Map<String, String> warnings = new LinkedHashMap<>();
    if (customer.at("/tax_ids/data").size() > 1) {
      warnings.put("tax_ids", "The customer has several tax ids, and only the first is imported.");
    }
    return warnings;
  }

  private static ObjectNode customer(JsonNode customer, String prefix) {
    ObjectNode row = Json.object(null);
    Stream.of("id", "name", "email", "address", "metadata", "tax_exempt")
        .forEach(name -> row.set(prefix + name, customer.get(name)));
    row.set("balance", customer.get("balance"));
    row.put(prefix + "tax_id", customer.at("/tax_ids/data/0/value").stringValue(null));
    return row.put(prefix + "coupon_id", couponOf(customer.path("discount")));
  }

  private static ObjectNode subscription(ObjectNode stripe) {
    ObjectNode row = customer(stripe.path("customer"), "customer_");
    SAME_NAMES.forEach(name -> row.set(name, stripe.get(name)));
    row.put(
        "payment_token",
        stripe
            .path("default_payment_method")
            .stringValue(stripe.path("default_source").stringValue(null)));

    JsonNode first = stripe.at("/items/data/0");
    Stream.of("current_period_start", "current_period_end")
        .forEach(name -> row.set(name, first.get(name)));
    if (!stripe.path("cancel_at_period_end").asBoolean(false)) {
      row.set("cancel_at", stripe.get("cancel_at"));
    }
    if (stripe.hasNonNull("pause_collection")) {
      row.put("status", "paused")
          .set("resumes_at", stripe.path("pause_collection").get("resumes_at"));
    }
    ArrayNode items = row.putArray("items");
    for (JsonNode item : stripe.at("/items/data")) {
      ObjectNode price =
          items
              .addObject()
              .put("price_id", item.at("/price/id").asString(""))
              .put("quantity", item.path("quantity").asLong(1))
              .putObject("price");
      price.put("currency", stripe.path("currency").stringValue(null));
      BigDecimal exempt = exemptPercent(stripe, item);
      if (exempt.signum() > 0) {
        price.put(StripePrices.LESS_TAX, exempt);
      }
    }
    // Discounts that stack, or are an item's own, give a name that no coupon has, and so an error.
    String coupons =
        Stream.concat(
                stripe.path("discounts").valueStream().map(StripeRow::couponOf),
                stripe
                    .at("/items/data")
                    .valueStream()
                    .flatMap(item -> item.path("discounts").valueStream())
                    .map(id -> id.asString("")))
            .collect(Collectors.joining(" and "));
    String rates =
        ratesOf(stripe, first)
            .map(rate -> rate.path("id").asString(""))
            .collect(Collectors.joining(","));
    if (stripe
        .at("/items/data")
        .valueStream()
        .anyMatch(item -> !item.path("tax_rates").equals(first.path("tax_rates")))) {
      rates = "that differs by item";
    }
    return row.put("coupon_id", coupons)
        .put("tax_rate_ids", rates)
        .put("automatic_tax", stripe.at("/automatic_tax/enabled").asBoolean(false));
  }

  private static String couponOf(JsonNode discount) {
    JsonNode coupon = discount.at("/source/coupon");
    return coupon.stringValue(coupon.path("id").asString(""));
  }

  /** Of the rates that an item's price includes, if its customer is exempt from them. */
  private static BigDecimal exemptPercent(JsonNode stripe, JsonNode item) {
    if (!List.of("exempt", "reverse").contains(stripe.at("/customer/tax_exempt").asString(""))) {
      return BigDecimal.ZERO;
    }
    return ratesOf(stripe, item)
        .filter(rate -> rate.path("inclusive").asBoolean(false))
        .map(rate -> rate.path("percentage").decimalValue(BigDecimal.ZERO))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static Stream<JsonNode> ratesOf(JsonNode stripe, JsonNode item) {
    return (item.path("tax_rates").isEmpty()
            ? stripe.path("default_tax_rates")
            : item.path("tax_rates"))
        .valueStream();
  }
}
