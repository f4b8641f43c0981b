/**
 * Endpoints that are not called over HTTP: their settings, and the clients that publish to them.
 */
@NullMarked
package dev.dunlin.webhook.destination;

import org.jspecify.annotations.NullMarked;
