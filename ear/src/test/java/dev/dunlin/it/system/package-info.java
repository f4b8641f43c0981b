/** Tests that start nodes of their own. Each class is tagged {@code system}. */
@NullMarked
package dev.dunlin.it.system;

import org.jspecify.annotations.NullMarked;
