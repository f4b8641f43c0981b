/**
 * What charges and refunds share, so that none is made twice after a restore: their references, and
 * whether they may be sent.
 */
@NullMarked
package dev.dunlin.payment.restore;

import org.jspecify.annotations.NullMarked;
