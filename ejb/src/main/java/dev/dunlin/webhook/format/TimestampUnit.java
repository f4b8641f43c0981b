package dev.dunlin.webhook.format;

import java.time.Instant;

/** What a signed timestamp counts, from the Unix epoch. */
public enum TimestampUnit {
  SECONDS,
  MILLISECONDS;

  String write(Instant time) {
    return Long.toString(this == SECONDS ? time.getEpochSecond() : time.toEpochMilli());
  }

  Instant read(long count) {
    return this == SECONDS ? Instant.ofEpochSecond(count) : Instant.ofEpochMilli(count);
  }
}
