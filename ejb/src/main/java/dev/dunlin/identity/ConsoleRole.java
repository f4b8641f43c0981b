package dev.dunlin.identity;

/** What a console user may do. Each role includes those before it. */
public enum ConsoleRole {
  /** Reads everything but secrets. */
  VIEWER,
  /** Also does the day's work: customers, subscriptions, refunds, resends. */
  OPERATOR,
  /** Also manages keys, secrets, processors, settings and users. */
  ADMIN;

  public boolean includes(ConsoleRole other) {
    return compareTo(other) >= 0;
  }
}
