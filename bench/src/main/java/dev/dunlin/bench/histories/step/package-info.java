/** What can happen in a history. Each step tells Dunlin, and tells the model if Dunlin agreed. */
@NullMarked
package dev.dunlin.bench.histories.step;

import org.jspecify.annotations.NullMarked;
