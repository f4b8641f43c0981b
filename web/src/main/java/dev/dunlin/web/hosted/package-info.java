/** The pages that customers see. Each is reached by a signed link, never with an API key. */
@NullMarked
package dev.dunlin.web.hosted;

import org.jspecify.annotations.NullMarked;
