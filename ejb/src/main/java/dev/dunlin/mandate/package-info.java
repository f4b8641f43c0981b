/**
 * A customer's limits on what a subscription may pull from them. A mandate is changed only under
 * its customer's lock, which is why charges cannot pass a limit together.
 */
@NullMarked
package dev.dunlin.mandate;

import org.jspecify.annotations.NullMarked;
