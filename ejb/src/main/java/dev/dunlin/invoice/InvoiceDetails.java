package dev.dunlin.invoice;

import dev.dunlin.tax.TaxRateService;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on an invoice. All but its metadata is fixed once it is finalized. */
public record InvoiceDetails(
    @Size(max = 2000) @Nullable String description,
    @Nullable ObjectNode metadata,
    @Nullable String couponId,
    @Size(max = TaxRateService.MAX_RATES) @Nullable List<String> taxRateIds) {}
