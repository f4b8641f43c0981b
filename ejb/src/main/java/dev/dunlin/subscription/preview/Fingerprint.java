package dev.dunlin.subscription.preview;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the terms of a preview.
 *
 * @param at the time that the preview was worked out for
 * @param basis signs that time and the state before the change, so nobody can choose another time
 * @param outcome a digest of what the change does
 */
record Fingerprint(Instant at, String basis, String outcome) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,12})-(\\w+)-(\\w+)");

  static Optional<Fingerprint> parse(@Nullable String text) {
    return Optional.ofNullable(text)
        .map(FORM::matcher)
        .filter(Matcher::matches)
        .map(
            parts ->
                new Fingerprint(
                    Instant.ofEpochSecond(Long.parseLong(parts.group(1))),
                    parts.group(2),
                    parts.group(3)));
  }

  String text() {
    return at.getEpochSecond() + "-" + basis + "-" + outcome;
  }
}
