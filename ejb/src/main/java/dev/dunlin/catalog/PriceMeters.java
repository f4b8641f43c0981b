package dev.dunlin.catalog;

/** What prices need to know of meters, which depend on them. */
public interface PriceMeters {
  /** Refuses an id that is not one of the account's meters. */
  void require(String meterId, String param);
}
