/** An invented business that the first start plays through the real API. */
@NullMarked
package dev.dunlin.cli.sample;

import org.jspecify.annotations.NullMarked;
