/** The routes of payments, refunds, disputes, payment methods and processors. */
@NullMarked
package dev.dunlin.web.api.payments;

import org.jspecify.annotations.NullMarked;
