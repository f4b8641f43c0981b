package dev.dunlin.web.transport;

/** How the receiving of a body has ended. */
public enum Arrival {
  WHOLE,
  /** The client has left, or has sent what is not HTTP. */
  CUT_OFF,
  TOO_LARGE,
  TOO_SLOW,
  /** Its place was needed, and no unfinished body was older. */
  DISPLACED
}
