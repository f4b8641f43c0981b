package dev.dunlin.subscription;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.subscription.plan.NewItem;
import dev.dunlin.subscription.plan.NewSchedule;
import dev.dunlin.subscription.plan.SubscriptionItem;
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

/** The body that creates a subscription, from either items or a schedule. */
public record NewSubscription(
    @NotNull String customerId,
    @Size(min = 1, max = SubscriptionItem.MAX_ITEMS) @Nullable List<@Valid NewItem> items,
    @Valid @Nullable NewSchedule schedule,
    @Nullable CurrencyCode currency,
    @Nullable IntervalUnit billingInterval,
    @Nullable Integer billingIntervalCount,
    @Nullable Instant periodStart,
    @Nullable Instant billingCycleAnchor,
    @Nullable Instant trialStart,
    @Nullable Instant trialEnd,
    @Min(1) @Max(730) @Nullable Integer trialPeriodDays,
    @Nullable CollectionMethod collectionMethod,
    @Min(0) @Max(365) @Nullable Integer netD,
    @Nullable String defaultPaymentMethodId,
    @Min(1) @Max(10_000) @Nullable Integer totalBillingCycles,
    @Nullable Boolean contractAutoRenew,
    @Nullable Boolean cancelAtPeriodEnd,
    @Size(max = 2000) @Nullable String description,
    @Nullable ObjectNode metadata,
    @Nullable String couponId,
    @Size(max = 200) @Nullable String promotionCode,
    @Size(max = TaxRateService.MAX_RATES) @Nullable List<String> taxRateIds,
    @Nullable String mandateId) {}
