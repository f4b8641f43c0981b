/** What imports remember of the objects that they made, so that none is made twice. */
@NullMarked
package dev.dunlin.imports.key;

import org.jspecify.annotations.NullMarked;
