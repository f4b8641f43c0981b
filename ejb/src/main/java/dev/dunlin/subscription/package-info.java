/**
 * The subscription entity, its states and events, and reading it. {@code NextStep} says what
 * happens to one next.
 */
@NullMarked
package dev.dunlin.subscription;

import org.jspecify.annotations.NullMarked;
