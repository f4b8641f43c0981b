/** The two application servers, set up from the files in {@code server-config/}. */
@NullMarked
package dev.dunlin.cli.server;

import org.jspecify.annotations.NullMarked;
