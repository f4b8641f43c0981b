/** The routes of events, and of webhooks in both directions. */
@NullMarked
package dev.dunlin.web.api.webhooks;

import org.jspecify.annotations.NullMarked;
