package dev.dunlin.customer;

import dev.dunlin.platform.account.Address;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates or changes a customer. An empty {@code couponId} is none. */
public record CustomerDetails(
    @Size(max = 500) @Nullable String name,
    @Email @Size(max = 320) @Nullable String email,
    @Nullable ZoneId timeZone,
    @Valid @Nullable Address address,
    @Size(max = 100) @Nullable String taxId,
    @Size(max = 255) @Nullable String externalId,
    @Nullable String defaultPaymentMethodId,
    @Nullable ObjectNode metadata,
    @Nullable String couponId,
    @Nullable TaxExemption taxExempt) {}
