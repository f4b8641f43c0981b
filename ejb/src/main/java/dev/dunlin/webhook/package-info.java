/** Getting each event to each endpoint that subscribes to it, at least once. */
@NullMarked
package dev.dunlin.webhook;

import org.jspecify.annotations.NullMarked;
