/** The secrets that sign webhooks, and rolling them. */
@NullMarked
package dev.dunlin.webhook.secret;

import org.jspecify.annotations.NullMarked;
