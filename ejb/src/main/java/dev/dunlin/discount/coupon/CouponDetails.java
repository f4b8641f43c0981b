package dev.dunlin.discount.coupon;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What can be changed on a coupon. What it gives, and its limits, cannot. */
public record CouponDetails(
    @NotBlank @Size(max = 100) String name,
    @NotNull CouponStatus status,
    @Nullable ObjectNode metadata) {}
