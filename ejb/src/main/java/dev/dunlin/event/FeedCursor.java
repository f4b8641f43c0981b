package dev.dunlin.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in the feed. Ids alone cannot give one, since a transaction may commit after another that
 * has later ids. So it names transactions: all events of {@code seen} have been read, and those of
 * the {@code reading} that follows are being read in id order.
 */
record FeedCursor(Commits seen, @Nullable Reading reading) {
  static final FeedCursor START = new FeedCursor(new Commits(0, List.of()), null);

  /** The transactions that had ended at some moment: those below a number, except a few. */
  record Commits(long below, List<Long> except) {
    /** Reads PostgreSQL's {@code xmin:xmax:running,…}. */
    static Commits ofSnapshot(String snapshot) {
      String[] parts = snapshot.split(":", -1);
      return parse(parts[2].isEmpty() ? parts[1] : parts[1] + "," + parts[2]);
    }

    /** No transaction before this one is missing. */
    long firstMissing() {
      return except.stream().min(Comparator.naturalOrder()).orElse(below);
    }

    private static Commits parse(String text) {
      List<Long> numbers = Arrays.stream(text.split(",", -1)).map(Long::valueOf).toList();
      return new Commits(numbers.get(0), numbers.subList(1, numbers.size()));
    }

    private String text() {
      return Stream.concat(Stream.of(below), except.stream())
          .map(Object::toString)
          .collect(Collectors.joining(","));
    }
  }

  /** What is left of the events that {@code commits} added has ids in {@code (afterId, lastId]}. */
  record Reading(Commits commits, String afterId, String lastId) {}

  static FeedCursor decode(String cursor) {
    try {
      String text = new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
      String[] parts = text.split(" ", -1);
      if (!text.matches("[\\w ,~]+") || (parts.length != 1 && parts.length != 4)) {
        throw unknown();
      }
      return new FeedCursor(
          Commits.parse(parts[0]),
          parts.length == 1 ? null : new Reading(Commits.parse(parts[1]), parts[2], parts[3]));
    } catch (IllegalArgumentException unreadable) {
      throw unknown();
    }
  }

  static Refusal unknown() {
    return Refusal.invalid("cursor", "must be now, or a next_cursor of this feed");
  }

  String encode() {
    String text =
        reading == null
            ? seen.text()
            : String.join(
                " ", seen.text(), reading.commits().text(), reading.afterId(), reading.lastId());
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }
}
