/** Endpoints: their settings, the events that they subscribe to, and their health. */
@NullMarked
package dev.dunlin.webhook.endpoint;

import org.jspecify.annotations.NullMarked;
