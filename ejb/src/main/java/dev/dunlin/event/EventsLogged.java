package dev.dunlin.event;

import dev.dunlin.platform.json.BookSubject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fired once at the end of a transaction, inside it, with the events that it has stored. */
public record EventsLogged(List<EventRef> events, List<BookChange> bookChanges) {
  /** An event that has created or changed something that the books follow. */
  public record BookChange(EventType type, BookSubject subject) {}

  /**
   * Enough of an event to decide who gets it.
   *
   * @param data its JSON; of one read from the log, only what {@link TrialEventSynonyms} ask about
   * @param view what the JSON was made from, in the transaction that logs it
   */
  public record EventRef(
      String id, String type, String aggregateId, String data, @Nullable Object view) {}
}
