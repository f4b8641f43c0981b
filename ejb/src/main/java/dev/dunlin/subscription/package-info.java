/**
 * Subscriptions: their states, their periods, and every change to them. {@code Agenda} says what
 * happens to one next, {@code Lifecycle} does it, and each request is an EJB named for what it
 * does.
 */
@NullMarked
package dev.dunlin.subscription;

import org.jspecify.annotations.NullMarked;
