/** Who may use the console: its users, their sessions, and the log of what they did. */
@NullMarked
package dev.dunlin.identity;

import org.jspecify.annotations.NullMarked;
