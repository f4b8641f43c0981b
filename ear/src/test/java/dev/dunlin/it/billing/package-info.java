/** Subscriptions, invoices and dunning, told as dated stories. */
@NullMarked
package dev.dunlin.it.billing;

import org.jspecify.annotations.NullMarked;
