package dev.dunlin.checkout;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/**
 * What the customer fills in. Each part is there only if the page asks for it.
 *
 * @param seen the limits that the page showed, after a decline
 * @param warned the warning about their limits that the page showed
 * @param agreed the charge that the page named, after a decline
 */
public record CheckoutForm(
    @Nullable Integer revision,
    @Email @Size(max = 320) @Nullable String email,
    @Size(max = 500) @Nullable String name,
    @Nullable String card,
    @Size(max = 100) @Nullable String code,
    @Nullable String cap,
    @Nullable String budget,
    @Nullable String total,
    @Nullable String until,
    @Nullable String seen,
    @Nullable String warned,
    @Nullable Long agreed) {}
