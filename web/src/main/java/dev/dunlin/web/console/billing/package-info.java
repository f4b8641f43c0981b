/** What the console's billing pages share, and its search. */
@NullMarked
package dev.dunlin.web.console.billing;

import org.jspecify.annotations.NullMarked;
