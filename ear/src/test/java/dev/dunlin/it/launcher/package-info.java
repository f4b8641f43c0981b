/** Tests of {@code ./dunlin} itself, run as a user runs it. */
@NullMarked
package dev.dunlin.it.launcher;

import org.jspecify.annotations.NullMarked;
