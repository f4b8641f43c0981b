/** The world of one history: an account's API, its portal, and a gateway with its own book. */
@NullMarked
package dev.dunlin.bench.histories.shop;

import org.jspecify.annotations.NullMarked;
