/** Signed links, by which customers reach the hosted pages. */
@NullMarked
package dev.dunlin.platform.link;

import org.jspecify.annotations.NullMarked;
