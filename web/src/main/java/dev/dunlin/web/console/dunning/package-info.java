/** The console's pages of dunning profiles and emails. */
@NullMarked
package dev.dunlin.web.console.dunning;

import org.jspecify.annotations.NullMarked;
