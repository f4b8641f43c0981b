/** One JSON dialect for answers, events and stored values, and strict reading of requests. */
@NullMarked
package dev.dunlin.platform.json;

import org.jspecify.annotations.NullMarked;
