/** Sending events again on request, and finding those that an endpoint has missed. */
@NullMarked
package dev.dunlin.webhook.replay;

import org.jspecify.annotations.NullMarked;
