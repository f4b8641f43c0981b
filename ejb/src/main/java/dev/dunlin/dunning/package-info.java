/**
 * When a failed invoice is retried, which retry gets an email, and what happens when the retries
 * run out. The emails' text is in notification.
 */
@NullMarked
package dev.dunlin.dunning;

import org.jspecify.annotations.NullMarked;
