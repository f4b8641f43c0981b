package dev.dunlin.processor.stripe;

import com.stripe.model.StripeCollection;
import com.stripe.param.CustomerListParams;
import com.stripe.param.PriceRetrieveParams;
import com.stripe.param.SubscriptionListParams;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorUnavailable;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads what Stripe bills, for an import, in the words of Dunlin's own export. It writes nothing at
 * Stripe. Each method throws {@link ProcessorUnavailable} if its call gets no answer.
 */
@ApplicationScoped
public class StripeBilling {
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

  @Inject GuardedHttpClient http;

  /** Whether a saved method is the one that Stripe knows by the id. */
  public static boolean isMethod(Gateway.Card card, String methodId) {
    return SavedMethod.parse(card.token()).id().equals(methodId);
  }

  public Page<ObjectNode> customers(ProcessorConfig config, @Nullable String afterId) {
    CustomerListParams params =
        CustomerListParams.builder().setLimit(StripeApi.PAGE).setStartingAfter(afterId).build();
    return page(config, api -> api.page((v1, options) -> v1.customers().list(params, options)))
        .map(customer -> customer(customer, ""));
  }

  /** Stripe leaves cancelled ones off this list. */
  public Page<ObjectNode> subscriptions(ProcessorConfig config, @Nullable String afterId) {
    SubscriptionListParams params =
        SubscriptionListParams.builder()
            .setLimit(StripeApi.PAGE)
            .setStartingAfter(afterId)
            .addAllExpand(List.of("data.customer", "data.discounts"))
            .build();
    return page(config, api -> api.page((v1, options) -> v1.subscriptions().list(params, options)))
        .map(StripeBilling::subscription);
  }

  /** The body that would create the price in Dunlin, with its {@code product_name}. */
  public Optional<ObjectNode> price(ProcessorConfig config, String id) {
    PriceRetrieveParams params =
        PriceRetrieveParams.builder().addAllExpand(List.of("product", "tiers")).build();
    return ask(config, api -> api.find((v1, options) -> v1.prices().retrieve(id, params, options)))
        .map(price -> price(Json.object(price.getLastResponse().body())));
  }

  private static ObjectNode customer(JsonNode customer, String prefix) {
    ObjectNode row = Json.object(null);
    Stream.of("id", "name", "email", "address", "metadata", "tax_exempt")
        .forEach(name -> row.set(prefix + name, customer.get(name)));
    row.set("balance", customer.get("balance"));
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
      items
          .addObject()
          .put("price_id", item.at("/price/id").asString(""))
          .put("quantity", item.path("quantity").asLong(1));
    }
    // Discounts that stack, or are an item's own, give a name that no coupon has, and so an error.
    String coupons =
        Stream.concat(
                stripe.path("discounts").valueStream().map(StripeBilling::couponOf),
                stripe
                    .at("/items/data")
                    .valueStream()
                    .flatMap(item -> item.path("discounts").valueStream())
                    .map(id -> id.asString("")))
            .collect(Collectors.joining(" and "));
    String rates =
        (first.path("tax_rates").isEmpty()
                ? stripe.path("default_tax_rates")
                : first.path("tax_rates"))
            .valueStream()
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

  private static ObjectNode price(ObjectNode stripe) {
    ObjectNode terms =
        Json.object(null).put("product_name", stripe.at("/product/name").stringValue(null));
    CurrencyCode currency;
    try {
      currency = new CurrencyCode(stripe.path("currency").asString(""));
    } catch (IllegalArgumentException unknown) {
      return terms;
    }
    if (!StripeAmounts.knows(currency)) {
      return terms;
    }
    terms
        .put("currency", currency.code())
        .put("tax_inclusive", stripe.path("tax_behavior").asString("").equals("inclusive"));
    terms.set("nickname", stripe.get("nickname"));
    terms.set("billing_interval", stripe.path("recurring").get("interval"));
    terms.set("billing_interval_count", stripe.path("recurring").get("interval_count"));
    if (stripe.at("/recurring/usage_type").asString("").equals("metered")) {
      terms.put("meter_id", stripe.at("/recurring/meter").asString(""));
    }
    if (stripe.path("billing_scheme").asString("").equals("tiered")) {
      terms.set("pricing_model", stripe.get("tiers_mode"));
      ArrayNode tiers = terms.putArray("tiers");
      for (JsonNode tier : stripe.path("tiers")) {
        ObjectNode own = tiers.addObject().set("up_to", tier.get("up_to"));
        putAmount(own, "unit_amount", tier, currency);
        putAmount(own, "flat_amount", tier, currency);
      }
    } else if (!stripe.at("/transform_quantity/round").asString("").equals("down")) {
      putAmount(terms, "unit_amount", stripe, currency);
      if (stripe.hasNonNull("transform_quantity")) {
        terms
            .put("pricing_model", "package")
            .set("package_size", stripe.at("/transform_quantity/divide_by"));
      }
    }
    return terms;
  }

  /** Stripe gives only the decimal form of an amount that is finer than its unit. */
  private static void putAmount(
      ObjectNode terms, String name, JsonNode stripe, CurrencyCode currency) {
    if (stripe.path(name).isIntegralNumber()) {
      terms.put(name + "_atom", StripeAmounts.toAtoms(stripe.get(name).longValue(), currency));
    } else if (stripe.hasNonNull(name + "_decimal")
        && StripeAmounts.toAtoms(100, currency) == 100) {
      terms.set(name + "_decimal", stripe.get(name + "_decimal"));
    }
  }

  /** From the answer's own JSON, since only a few of its fields are wanted. */
  private Page<ObjectNode> page(
      ProcessorConfig config, Function<StripeApi, StripeCollection<?>> call) {
    StripeCollection<?> page = ask(config, call);
    return Page.of(
        Json.object(page.getLastResponse().body())
            .path("data")
            .valueStream()
            .map(ObjectNode.class::cast)
            .toList(),
        page.getHasMore());
  }

  private <T> T ask(ProcessorConfig config, Function<StripeApi, T> call) {
    try {
      return call.apply(new StripeApi(http::call, config.settings()));
    } catch (StripeFailure failure) {
      throw new ProcessorUnavailable(failure.reason());
    }
  }
}
