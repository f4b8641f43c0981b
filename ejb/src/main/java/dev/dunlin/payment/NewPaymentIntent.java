package dev.dunlin.payment;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body of a one-time payment. It is charged at once, unless {@code confirm} is false. */
public record NewPaymentIntent(
    @NotNull String customerId,
    @NotNull @Min(1) @Max(Atoms.MAX) Long amountAtom,
    @NotNull CurrencyCode currency,
    @Nullable String paymentMethodId,
    @Nullable CaptureMethod captureMethod,
    @Nullable Boolean confirm,
    @Size(max = 2000) @Nullable String description,
    @Size(max = 2000) @Nullable String webhookUrl,
    @Nullable ObjectNode metadata) {}
