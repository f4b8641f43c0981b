/** Sets up the server's MicroProfile Telemetry from Dunlin's settings, before any bean exists. */
@NullMarked
package dev.dunlin.health.otlp;

import org.jspecify.annotations.NullMarked;
