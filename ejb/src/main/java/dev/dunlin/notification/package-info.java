/**
 * The emails that customers get about invoices and failed payments, and their wording. The mail
 * package sends them.
 */
@NullMarked
package dev.dunlin.notification;

import org.jspecify.annotations.NullMarked;
