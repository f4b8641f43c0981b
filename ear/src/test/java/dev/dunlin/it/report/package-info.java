/** The reports, the journal, and their pages. */
@NullMarked
package dev.dunlin.it.report;

import org.jspecify.annotations.NullMarked;
