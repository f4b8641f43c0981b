package dev.dunlin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates a price. Without an interval it is a one-time price. */
public record NewPrice(
    @NotNull String productId,
    @NotNull CurrencyCode currency,
    @Min(0) @Max(Atoms.MAX) @Nullable Long unitAmountAtom,
    @Pattern(regexp = Pricing.DECIMAL, message = Pricing.DECIMAL_RULE)
        @Nullable String unitAmountDecimal,
    @Nullable IntervalUnit billingInterval,
    @Min(1) @Nullable Integer billingIntervalCount,
    @Nullable PricingModel pricingModel,
    @Size(min = 1, max = 50) @Nullable List<@Valid Tier> tiers,
    @Min(1) @Max(Atoms.MAX) @Nullable Long packageSize,
    @Nullable String meterId,
    @Nullable Boolean taxInclusive,
    @Size(max = 250) @Nullable String nickname,
    @Nullable ObjectNode metadata) {

  private static final int LONGEST_INTERVAL_DAYS = 3653;

  /** Refuses fields that do not go together. */
  public void check() {
    if (billingInterval == null && billingIntervalCount != null) {
      throw Refusal.invalid("billing_interval_count", "needs a billing_interval");
    }
    pricing();
    if (billingInterval != null
        && new BillingInterval(billingInterval, requireNonNullElse(billingIntervalCount, 1))
                .nominalDays()
            > LONGEST_INTERVAL_DAYS) {
      throw Refusal.invalid(
          "billing_interval_count", "must not make the interval longer than ten years");
    }
  }

  /** Refuses fields that do not suit the model. */
  public Pricing pricing() {
    PricingModel model = requireNonNullElse(pricingModel, PricingModel.PER_UNIT);
    requireOnlyIf(model.isTiered(), tiers, "tiers", "graduated or volume");
    requireOnlyIf(model == PricingModel.PACKAGE, packageSize, "package_size", "package");
    requireOneUnitAmount(unitAmountAtom, unitAmountDecimal, "");
    boolean hasUnitAmount = unitAmountAtom != null || unitAmountDecimal != null;
    if (tiers == null && !hasUnitAmount) {
      throw Refusal.missing("unit_amount_atom");
    }
    if (tiers != null && hasUnitAmount) {
      throw Refusal.invalid(
          unitAmountAtom != null ? "unit_amount_atom" : "unit_amount_decimal",
          "cannot be combined with tiers, which have their own");
    }
    List<Tier> steps = requireNonNullElse(tiers, List.of());
    for (int i = 0; i < steps.size(); i++) {
      checkTier(steps, i);
    }
    return new Pricing(model, unitAmountAtom, unitAmountDecimal, steps, packageSize);
  }

  private static void checkTier(List<Tier> steps, int index) {
    Tier tier = steps.get(index);
    String prefix = "tiers[" + index + "].";
    boolean isLast = index == steps.size() - 1;
    if (!isLast && tier.upTo() == null) {
      throw Refusal.invalid(prefix + "up_to", "is required on every tier but the last");
    }
    if (index > 0 && tier.lastUnit() <= steps.get(index - 1).lastUnit()) {
      throw Refusal.invalid(prefix + "up_to", "must be larger than that of the tier before it");
    }
    if (isLast && tier.upTo() != null) {
      throw Refusal.invalid(
          prefix + "up_to", "must be null on the last tier, so that every quantity has a price");
    }
    requireOneUnitAmount(tier.unitAmountAtom(), tier.unitAmountDecimal(), prefix);
    if (tier.unitAmountAtom() == null
        && tier.unitAmountDecimal() == null
        && tier.flatAmountAtom() == null) {
      throw Refusal.invalid(prefix + "unit_amount_atom", "or flat_amount_atom is required");
    }
  }

  private static void requireOneUnitAmount(
      @Nullable Long atoms, @Nullable String decimal, String prefix) {
    if (atoms != null && decimal != null) {
      throw Refusal.invalid(
          prefix + "unit_amount_decimal", "cannot be combined with unit_amount_atom");
    }
  }

  private static void requireOnlyIf(
      boolean needed, @Nullable Object value, String param, String models) {
    if (needed && value == null) {
      throw Refusal.missing(param);
    }
    if (!needed && value != null) {
      throw Refusal.invalid(param, "needs a pricing_model of " + models);
    }
  }
}
