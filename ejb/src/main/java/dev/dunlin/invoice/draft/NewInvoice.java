package dev.dunlin.invoice.draft;

import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.tax.TaxRateService;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The body that creates a standalone draft. It takes the customer's pending items unless told not
 * to.
 */
public record NewInvoice(
    @NotNull String customerId,
    @Nullable CurrencyCode currency,
    @Nullable CollectionMethod collectionMethod,
    @Min(0) @Max(365) @Nullable Integer netD,
    @Nullable Boolean includePendingItems,
    @Size(max = 2000) @Nullable String description,
    @Nullable ObjectNode metadata,
    @Nullable String couponId,
    @Size(max = 200) @Nullable String promotionCode,
    @Size(max = TaxRateService.MAX_RATES) @Nullable List<String> taxRateIds) {}
