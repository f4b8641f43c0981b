/** Checking destinations, and making and keeping the clients that publish to them. */
@NullMarked
package dev.dunlin.webhook.destination.client;

import org.jspecify.annotations.NullMarked;
