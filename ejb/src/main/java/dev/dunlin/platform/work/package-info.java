/** Whatever must happen later is a row with a due time. One runner claims and works them all. */
@NullMarked
package dev.dunlin.platform.work;

import org.jspecify.annotations.NullMarked;
