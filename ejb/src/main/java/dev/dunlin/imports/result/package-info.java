/** What an import or a dry run reports of its rows, and of the objects that they create. */
@NullMarked
package dev.dunlin.imports.result;

import org.jspecify.annotations.NullMarked;
