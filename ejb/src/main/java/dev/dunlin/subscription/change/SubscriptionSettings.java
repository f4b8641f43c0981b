package dev.dunlin.subscription.change;

import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.subscription.CancellationDetails;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.tax.TaxRateService;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What a PATCH can change on a subscription. */
public record SubscriptionSettings(
    @Size(max = 2000) @Nullable String description,
    @Nullable String defaultPaymentMethodId,
    @Nullable Boolean cancelAtPeriodEnd,
    @Valid @Nullable CancellationDetails cancellationDetails,
    @Nullable Instant trialEnd,
    @NotNull CollectionMethod collectionMethod,
    @Min(0) @Max(365) @Nullable Integer netD,
    @Nullable Boolean contractAutoRenew,
    @Nullable ObjectNode metadata,
    @Nullable String couponId,
    @Size(max = 200) @Nullable String promotionCode,
    @Size(max = TaxRateService.MAX_RATES) @Nullable List<String> taxRateIds,
    @Nullable String mandateId) {

  static SubscriptionSettings of(SubscriptionView view) {
    return new SubscriptionSettings(
        view.description(),
        view.defaultPaymentMethodId(),
        view.cancelAtPeriodEnd(),
        view.cancellationDetails(),
        view.trialEnd(),
        view.collectionMethod(),
        view.netD(),
        view.contractAutoRenew(),
        view.metadata(),
        view.couponId(),
        null,
        view.taxRateIds(),
        view.mandateId());
  }
}
