/** The fault run: two nodes bill while they are killed and paused, and PostgreSQL is restarted. */
@NullMarked
package dev.dunlin.bench.faults;

import org.jspecify.annotations.NullMarked;
