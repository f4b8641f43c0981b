/** Finding things for people: by name or number, by status, and the names of ids. */
@NullMarked
package dev.dunlin.search;

import org.jspecify.annotations.NullMarked;
