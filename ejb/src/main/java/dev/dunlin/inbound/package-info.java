/** Webhooks that come in: verified, stored once, answered, and only then acted on. */
@NullMarked
package dev.dunlin.inbound;

import org.jspecify.annotations.NullMarked;
