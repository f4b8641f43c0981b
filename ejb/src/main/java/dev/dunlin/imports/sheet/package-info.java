/** Turns a file into rows of cells, in bounded memory, knowing nothing of what they mean. */
@NullMarked
package dev.dunlin.imports.sheet;

import org.jspecify.annotations.NullMarked;
