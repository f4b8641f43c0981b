/** Receives bodies and sends answers within deadlines, however slow the client is. */
@NullMarked
package dev.dunlin.web.transport;

import org.jspecify.annotations.NullMarked;
