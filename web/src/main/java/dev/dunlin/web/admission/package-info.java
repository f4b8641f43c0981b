/** Decides when a request runs: once its body has arrived, and its caller has a turn. */
@NullMarked
package dev.dunlin.web.admission;

import org.jspecify.annotations.NullMarked;
