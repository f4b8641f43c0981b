package dev.dunlin.processor;

import org.jspecify.annotations.Nullable;

/**
 * How hard a processor may be called.
 *
 * @param concurrent the most calls that one node has open
 * @param perSecond the most calls that all nodes together start in a second; null for no limit
 */
public record CallLimits(int concurrent, @Nullable Integer perSecond) {
  public static final CallLimits DEFAULT = new CallLimits(32, null);
}
