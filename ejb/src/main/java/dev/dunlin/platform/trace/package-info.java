/** What a thread is working on, for its span and for the lines that it logs. */
@NullMarked
package dev.dunlin.platform.trace;

import org.jspecify.annotations.NullMarked;
