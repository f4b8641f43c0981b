/** The benchmarks of renewals, sign-ups and usage, and the accounts that they bill. */
@NullMarked
package dev.dunlin.bench.billing;

import org.jspecify.annotations.NullMarked;
