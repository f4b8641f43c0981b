/**
 * Endpoints that are not called over HTTP: their settings, and the interface of what publishes to
 * them.
 */
@NullMarked
package dev.dunlin.webhook.destination;

import org.jspecify.annotations.NullMarked;
