package dev.dunlin.webhook.secret;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A signing secret. */
public record SecretView(String object, String secret, @Nullable Instant previousSecretExpiresAt) {}
