/** Payment intents and their charges, and asking again about any outcome that is not final. */
@NullMarked
package dev.dunlin.payment;

import org.jspecify.annotations.NullMarked;
