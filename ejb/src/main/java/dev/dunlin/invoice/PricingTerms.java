package dev.dunlin.invoice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The discount and the tax rates that a subscription gives its invoices. */
public record PricingTerms(@Nullable String discountId, List<String> taxRateIds) {
  public static final PricingTerms NONE = new PricingTerms(null, List.of());
}
