/**
 * Removes a deleted customer's personal data from every table, and leaves the books as they are.
 */
@NullMarked
package dev.dunlin.erasure;

import org.jspecify.annotations.NullMarked;
