/** The routes of the key's own account: its settings, keys and test clock. */
@NullMarked
package dev.dunlin.web.api.settings;

import org.jspecify.annotations.NullMarked;
