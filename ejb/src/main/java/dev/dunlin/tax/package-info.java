/** Tax rates. The invoice calculator applies them. */
@NullMarked
package dev.dunlin.tax;

import org.jspecify.annotations.NullMarked;
