package dev.dunlin.platform.trace;

import io.opentelemetry.api.trace.Tracer;
import org.jspecify.annotations.Nullable;

/** Whether traces and metrics are exported. If not, none is made. */
public final class Telemetry {
  private static volatile @Nullable Tracer tracer;

  private Telemetry() {}

  public static boolean isOn() {
    return tracer != null;
  }

  public static void turnOn(Tracer serversTracer) {
    tracer = serversTracer;
  }

  static @Nullable Tracer tracer() {
    return tracer;
  }
}
