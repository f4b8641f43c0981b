/** Tells an object's events as a story, with names and amounts. */
@NullMarked
package dev.dunlin.web.console.timeline;

import org.jspecify.annotations.NullMarked;
