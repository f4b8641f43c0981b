/** Disputes, as processors report them. */
@NullMarked
package dev.dunlin.payment.dispute;

import org.jspecify.annotations.NullMarked;
