/** Starts the database and the server in a data directory, and keeps them running. */
@NullMarked
package dev.dunlin.cli.run;

import org.jspecify.annotations.NullMarked;
