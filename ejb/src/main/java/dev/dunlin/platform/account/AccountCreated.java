package dev.dunlin.platform.account;

import dev.dunlin.platform.db.CreationStamp;

/** Fired in the transaction that creates an account, for what every account starts with. */
public record AccountCreated(CreationStamp stamp) {}
