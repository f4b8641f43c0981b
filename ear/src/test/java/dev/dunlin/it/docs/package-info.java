/**
 * Tests of the README and the manual: that their examples run, and that their links lead somewhere.
 */
@NullMarked
package dev.dunlin.it.docs;

import org.jspecify.annotations.NullMarked;
