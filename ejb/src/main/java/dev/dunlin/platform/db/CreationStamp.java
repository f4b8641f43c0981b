package dev.dunlin.platform.db;

import java.time.Instant;

/** The account and time that a new row is stamped with. */
public record CreationStamp(String accountId, boolean livemode, Instant now) {}
