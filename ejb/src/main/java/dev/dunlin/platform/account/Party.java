package dev.dunlin.platform.account;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** The seller or the buyer on an invoice. */
public record Party(
    @Size(max = 500) @Nullable String name,
    @Email @Size(max = 320) @Nullable String email,
    @Valid @Nullable Address address,
    @Size(max = 100) @Nullable String taxId) {}
