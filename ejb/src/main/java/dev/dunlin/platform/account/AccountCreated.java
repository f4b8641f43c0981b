package dev.dunlin.platform.account;

import dev.dunlin.platform.db.Origin;

/** Fired in the transaction that creates an account, for what every account starts with. */
public record AccountCreated(Origin origin) {}
