/**
 * What happens with no request: renewals and other steps as they fall due, and status changes as
 * invoices are paid or fail.
 */
@NullMarked
package dev.dunlin.subscription.renewal;

import org.jspecify.annotations.NullMarked;
