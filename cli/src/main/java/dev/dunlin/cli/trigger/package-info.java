/** Causes real events in a sandbox, through the API. */
@NullMarked
package dev.dunlin.cli.trigger;

import org.jspecify.annotations.NullMarked;
