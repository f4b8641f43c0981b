/** Events, endpoints and deliveries. */
@NullMarked
package dev.dunlin.it.webhook;

import org.jspecify.annotations.NullMarked;
