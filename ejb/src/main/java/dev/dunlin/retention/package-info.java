/** The steps of the retention job, which delete old events, deliveries and other records. */
@NullMarked
package dev.dunlin.retention;

import org.jspecify.annotations.NullMarked;
