/** Endpoints, and getting each event to them at least once. Deliveries run in real time. */
@NullMarked
package dev.dunlin.webhook;

import org.jspecify.annotations.NullMarked;
