/** What /health/live and /health/ready report. */
@NullMarked
package dev.dunlin.health;

import org.jspecify.annotations.NullMarked;
