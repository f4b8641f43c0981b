/** Reads what a file's rows mean. It needs no container and no database. */
@NullMarked
package dev.dunlin.imports.row;

import org.jspecify.annotations.NullMarked;
