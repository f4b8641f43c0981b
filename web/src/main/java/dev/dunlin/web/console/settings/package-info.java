/** The pages that set an account up: its settings, keys, processors and test clock. */
@NullMarked
package dev.dunlin.web.console.settings;

import org.jspecify.annotations.NullMarked;
