package dev.dunlin.platform.account;

import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** A postal address, as printed on invoices. */
public record Address(
    @Size(max = 200) @Nullable String line1,
    @Size(max = 200) @Nullable String line2,
    @Size(max = 200) @Nullable String city,
    @Size(max = 200) @Nullable String state,
    @Size(max = 40) @Nullable String postalCode,
    @Size(max = 100) @Nullable String country) {}
