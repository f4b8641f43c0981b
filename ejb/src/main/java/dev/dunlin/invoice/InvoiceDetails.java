package dev.dunlin.invoice;

import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on an invoice. Its description is fixed once it is finalized. */
public record InvoiceDetails(
    @Size(max = 2000) @Nullable String description, @Nullable ObjectNode metadata) {}
