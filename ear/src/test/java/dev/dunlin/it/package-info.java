/** Tests of the built EAR from the outside, the same on both servers. */
@NullMarked
package dev.dunlin.it;

import org.jspecify.annotations.NullMarked;
