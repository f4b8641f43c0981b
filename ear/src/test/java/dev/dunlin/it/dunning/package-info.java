/** Dunning profiles, emails, and the page that their link leads to. */
@NullMarked
package dev.dunlin.it.dunning;

import org.jspecify.annotations.NullMarked;
