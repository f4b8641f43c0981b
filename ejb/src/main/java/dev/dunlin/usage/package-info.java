/**
 * Meters, the usage that is reported to them, and how much of it has been billed. Usage is added up
 * by the database, and a period is always priced as a whole.
 */
@NullMarked
package dev.dunlin.usage;

import org.jspecify.annotations.NullMarked;
