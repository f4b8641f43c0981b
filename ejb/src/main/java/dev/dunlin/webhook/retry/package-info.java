/**
 * How an attempt to deliver ended, and whether and when it is tried again. Each format's default
 * delays are in format.
 */
@NullMarked
package dev.dunlin.webhook.retry;

import org.jspecify.annotations.NullMarked;
