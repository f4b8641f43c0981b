/** The port to whatever moves the money, and each account's configured processors. */
@NullMarked
package dev.dunlin.processor;

import org.jspecify.annotations.NullMarked;
