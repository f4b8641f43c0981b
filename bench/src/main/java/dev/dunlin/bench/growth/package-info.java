/** Whether an operation costs more for each unit as its customer, subscription or account grows. */
@NullMarked
package dev.dunlin.bench.growth;

import org.jspecify.annotations.NullMarked;
