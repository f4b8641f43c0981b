/** The pages of events, and of webhooks in both directions. */
@NullMarked
package dev.dunlin.web.console.webhooks;

import org.jspecify.annotations.NullMarked;
