/** The catalogue of event types. It is at the top because its samples are every feature's views. */
@NullMarked
package dev.dunlin.samples;

import org.jspecify.annotations.NullMarked;
