/** What every feature stands on: ids, errors, settings and secrets, and the packages below. */
@NullMarked
package dev.dunlin.platform;

import org.jspecify.annotations.NullMarked;
