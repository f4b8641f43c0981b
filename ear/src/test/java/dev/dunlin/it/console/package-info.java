/** The console, through plain HTTP and through a real browser. */
@NullMarked
package dev.dunlin.it.console;

import org.jspecify.annotations.NullMarked;
