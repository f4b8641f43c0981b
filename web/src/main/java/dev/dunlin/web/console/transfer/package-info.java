/** The console's pages for imports and exports. */
@NullMarked
package dev.dunlin.web.console.transfer;

import org.jspecify.annotations.NullMarked;
