/** The {@code dunlin} command: its options and its exit codes. */
@NullMarked
package dev.dunlin.cli;

import org.jspecify.annotations.NullMarked;
