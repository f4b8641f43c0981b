/** The event log. An event commits with the change that it describes, and never changes. */
@NullMarked
package dev.dunlin.event;

import org.jspecify.annotations.NullMarked;
