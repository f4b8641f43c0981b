/** A processor that moves no money. It keeps a book of its own, as a real one would. */
@NullMarked
package dev.dunlin.processor.sandbox;

import org.jspecify.annotations.NullMarked;
