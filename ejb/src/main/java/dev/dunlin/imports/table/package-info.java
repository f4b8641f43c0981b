/** Finds the table in a file, what each column means, and how dates and amounts are written. */
@NullMarked
package dev.dunlin.imports.table;

import org.jspecify.annotations.NullMarked;
