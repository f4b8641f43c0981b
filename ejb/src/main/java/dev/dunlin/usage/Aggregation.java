package dev.dunlin.usage;

/** How a period's events become one quantity. */
public enum Aggregation {
  SUM,
  COUNT,
  MAX,
  /** The latest timestamp's; of several, the one that was reported last. */
  LAST
}
