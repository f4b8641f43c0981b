/** The routes of imports and exports. */
@NullMarked
package dev.dunlin.web.api.transfer;

import org.jspecify.annotations.NullMarked;
