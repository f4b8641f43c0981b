package dev.dunlin.invoice;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;

/** An invoice as the API answers it. The link acts for the customer, so events never have it. */
public record LinkedInvoice(
    @JsonUnwrapped InvoiceView invoice, @Nullable String hostedInvoiceUrl) {}
