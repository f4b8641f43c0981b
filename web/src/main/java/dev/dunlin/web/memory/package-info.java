/** Gives each request to a route its share of the heap, until its answer is ready to send. */
@NullMarked
package dev.dunlin.web.memory;

import org.jspecify.annotations.NullMarked;
