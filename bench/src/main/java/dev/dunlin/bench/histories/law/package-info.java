/** The oracle's checks, each of which compares Dunlin's answers with the model or the gateway. */
@NullMarked
package dev.dunlin.bench.histories.law;

import org.jspecify.annotations.NullMarked;
