package dev.dunlin.event;

import java.util.List;

/** Fired once at the end of a transaction, inside it, with the events that it has stored. */
public record EventsLogged(List<EventRef> events) {
  /** Enough of an event to decide who gets it. */
  public record EventRef(String id, String type) {}
}
