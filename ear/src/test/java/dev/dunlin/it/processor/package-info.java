/** The contract that every kind of processor keeps, and what only Stripe does. */
@NullMarked
package dev.dunlin.it.processor;

import org.jspecify.annotations.NullMarked;
