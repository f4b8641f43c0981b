/** Accounts, their clocks, and the keys and idempotency records of their clients. */
@NullMarked
package dev.dunlin.platform.account;

import org.jspecify.annotations.NullMarked;
