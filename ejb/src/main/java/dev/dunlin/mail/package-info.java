/**
 * The outbox: emails are queued with the change that causes them, and sent over SMTP or kept for
 * viewing.
 */
@NullMarked
package dev.dunlin.mail;

import org.jspecify.annotations.NullMarked;
