/** The console's pages and forms of subscriptions. */
@NullMarked
package dev.dunlin.web.console.billing.subscription;

import org.jspecify.annotations.NullMarked;
