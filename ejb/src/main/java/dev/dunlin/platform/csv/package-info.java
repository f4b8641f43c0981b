/** Writing CSV that is safe to open in a spreadsheet. */
@NullMarked
package dev.dunlin.platform.csv;

import org.jspecify.annotations.NullMarked;
