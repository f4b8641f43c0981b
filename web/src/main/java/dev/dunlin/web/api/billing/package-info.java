/**
 * The routes of customers, subscriptions, invoices, usage, dunning, hosted sessions and reports.
 */
@NullMarked
package dev.dunlin.web.api.billing;

import org.jspecify.annotations.NullMarked;
