package dev.dunlin.platform.account;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that creates an account. */
public record NewAccount(
    @NotBlank @Size(max = 200) String name,
    @Nullable Boolean livemode,
    @Nullable ZoneId timeZone,
    @Nullable Instant frozenTime,
    @Nullable ObjectNode metadata) {}
