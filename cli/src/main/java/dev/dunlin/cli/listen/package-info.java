/** Brings an account's events to a developer's machine, as signed webhooks. */
@NullMarked
package dev.dunlin.cli.listen;

import org.jspecify.annotations.NullMarked;
