/**
 * Keeps large objects from filling the heap. {@code ByteLimit} bounds what one page or batch loads,
 * and {@code MemoryShare} bounds what all of them hold at once.
 */
@NullMarked
package dev.dunlin.platform.memory;

import org.jspecify.annotations.NullMarked;
