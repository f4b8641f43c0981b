package dev.dunlin.bench.histories.model;

/** What the shop sells. A plan has at most one item of each. */
public enum Product {
  SEATS,
  SUPPORT,
  CALLS
}
