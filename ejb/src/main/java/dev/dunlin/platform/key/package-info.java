/** Which master keys the database depends on, and moving it from one to the next. */
@NullMarked
package dev.dunlin.platform.key;

import org.jspecify.annotations.NullMarked;
