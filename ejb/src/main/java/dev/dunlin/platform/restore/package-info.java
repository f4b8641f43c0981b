/**
 * What every feature must know after a restore from a backup: the hold, and the mark that the
 * restore leaves.
 */
@NullMarked
package dev.dunlin.platform.restore;

import org.jspecify.annotations.NullMarked;
