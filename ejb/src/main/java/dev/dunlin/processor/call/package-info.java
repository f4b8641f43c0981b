/** How a call reaches a processor: in its turn, within its limits, and holding no thread. */
@NullMarked
package dev.dunlin.processor.call;

import org.jspecify.annotations.NullMarked;
