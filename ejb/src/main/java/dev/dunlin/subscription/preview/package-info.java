/**
 * What a change would do, in one record and in words, and the fingerprint that holds a confirmation
 * to it.
 */
@NullMarked
package dev.dunlin.subscription.preview;

import org.jspecify.annotations.NullMarked;
