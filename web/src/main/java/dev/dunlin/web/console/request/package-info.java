/** One request to the console: who asks, for what, and the kinds of answer. */
@NullMarked
package dev.dunlin.web.console.request;

import org.jspecify.annotations.NullMarked;
