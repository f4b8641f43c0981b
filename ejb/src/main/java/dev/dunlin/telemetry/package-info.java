/** The metrics. They watch the other packages, which know nothing of them. */
@NullMarked
package dev.dunlin.telemetry;

import org.jspecify.annotations.NullMarked;
