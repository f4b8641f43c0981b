/** The finance reports and the console's overview, read from the books. */
@NullMarked
package dev.dunlin.report;

import org.jspecify.annotations.NullMarked;
