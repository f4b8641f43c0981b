/** Billing periods. Nothing here reads a clock or the host's time zone. */
@NullMarked
package dev.dunlin.calendar;

import org.jspecify.annotations.NullMarked;
