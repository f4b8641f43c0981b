package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNull;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.money.Percents;
import dev.dunlin.platform.json.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns one of Stripe's prices into the body that would create it in Dunlin. */
public final class StripePrices {
  /**
   * A price as one subscriber pays it.
   *
   * @param currency null for its default one
   * @param lessTaxPercent the tax that it includes and that they are exempt from
   */
  public record Wanted(String id, @Nullable String currency, @Nullable BigDecimal lessTaxPercent) {
    /** From what a row says of the price. */
    public static Wanted of(String id, ObjectNode terms) {
      return new Wanted(
          id,
          terms
              .path("currency")
              .stringValueOpt()
              .map(code -> code.toLowerCase(Locale.ROOT))
              .orElse(null),
          terms.path(LESS_TAX).isNumber()
              ? Percents.plain(terms.get(LESS_TAX).decimalValue())
              : null);
    }
  }

  /**
   * Its terms have no amount if Dunlin cannot bill it as Stripe does.
   *
   * @param name its id, and what sets it apart from the price's default
   */
  public record Found(String name, ObjectNode terms) {}

  static final String LESS_TAX = "less_tax_percent";

  private StripePrices() {}

  static boolean isInOtherCurrency(JsonNode stripe, Wanted wanted) {
    return wanted.currency() != null
        && !wanted.currency().equals(stripe.path("currency").asString(""));
  }

  static Found of(ObjectNode stripe, Wanted wanted) {
    String name = wanted.id();
    ObjectNode own = stripe.deepCopy();
    if (isInOtherCurrency(stripe, wanted)) {
      String currency = requireNonNull(wanted.currency());
      name += " in " + currency.toUpperCase(Locale.ROOT);
      JsonNode option = stripe.path("currency_options").path(currency);
      own.put("currency", currency);
      Stream.of("unit_amount", "unit_amount_decimal", "tiers", "tax_behavior")
          .forEach(field -> own.set(field, option.get(field)));
    }
    ObjectNode terms = price(own);
    if (wanted.lessTaxPercent() != null) {
      name += " less " + wanted.lessTaxPercent() + "% tax";
      takeOutTax(terms, wanted.lessTaxPercent());
    }
    return new Found(name, terms);
  }

  /** Stripe lowers such a price for an exempt customer, and Dunlin does not. */
  private static void takeOutTax(ObjectNode terms, BigDecimal percent) {
    terms.remove(List.of("tiers", "unit_amount_decimal"));
    if (terms.has("unit_amount_atom")) {
      long gross = terms.get("unit_amount_atom").longValue();
      long rate = Percents.millionths(percent);
      terms.put("unit_amount_atom", gross - Atoms.share(gross, rate, Percents.WHOLE + rate));
    }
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
    if (stripe.path("billing_scheme").asString("").equals("tiered") && stripe.hasNonNull("tiers")) {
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
}
