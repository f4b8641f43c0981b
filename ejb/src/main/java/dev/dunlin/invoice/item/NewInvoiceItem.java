package dev.dunlin.invoice.item;

import dev.dunlin.money.Atoms;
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
 * The body that creates an item. A negative amount is a credit. Without rates of its own, it has
 * its invoice's.
 */
public record NewInvoiceItem(
    @Nullable String customerId,
    @Nullable String invoiceId,
    @Nullable String subscriptionId,
    @NotNull @Min(-Atoms.MAX) @Max(Atoms.MAX) Long amountAtom,
    @Nullable CurrencyCode currency,
    @Size(max = 500) @Nullable String description,
    @Nullable ObjectNode metadata,
    @Nullable String couponId,
    @Size(max = TaxRateService.MAX_RATES) @Nullable List<String> taxRateIds) {}
