/** PostgreSQL: the embedded one, or the user's own. */
@NullMarked
package dev.dunlin.cli.database;

import org.jspecify.annotations.NullMarked;
