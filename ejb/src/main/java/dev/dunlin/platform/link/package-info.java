/**
 * Signed links, by which customers reach the hosted pages, and the signatures of links and forms.
 */
@NullMarked
package dev.dunlin.platform.link;

import org.jspecify.annotations.NullMarked;
