/** What a customer should hold and owe, by the manual's rules. It shares no code with Dunlin. */
@NullMarked
package dev.dunlin.bench.histories.model;

import org.jspecify.annotations.NullMarked;
