/** What pages are made of. Each {@code Block} has a template under {@code jte/console/kit}. */
@NullMarked
package dev.dunlin.web.console.kit;

import org.jspecify.annotations.NullMarked;
