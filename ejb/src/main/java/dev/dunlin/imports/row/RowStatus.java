package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.platform.json.Json;
import dev.dunlin.subscription.SubscriptionStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a row's status column says, in the words of Dunlin or of another system.
 *
 * @param status null if the row does not say
 * @param isEnding it has been cancelled, and runs until its paid time is over
 */
record RowStatus(@Nullable SubscriptionStatus status, boolean isEnding) {
  private static final RowStatus ENDING = new RowStatus(SubscriptionStatus.ACTIVE, true);
  private static final Map<String, RowStatus> WORDS = words();

  /** Of two columns that disagree, the one that says that it has ended is believed. */
  static RowStatus of(RowValues values) {
    Dialect dialect = values.header().dialect();
    RowStatus own =
        values.keyword(
            ImportField.STATUS,
            word -> meaning(word, dialect),
            "active, trialing, past_due, unpaid, paused, scheduled or cancelled");
    RowStatus state = inStateColumn(values);
    if (own == null || state == null || own.equals(state)) {
      return requireNonNullElse(own, requireNonNullElse(state, new RowStatus(null, false)));
    }
    if (isRunning(own.status) && isRunning(state.status)) {
      throw values.invalid(
          ImportField.STATUS_OR_STATE, "disagrees with " + values.column(ImportField.STATUS));
    }
    return isRunning(own.status) ? state : own;
  }

  /** Null if the column named "state" holds something else, such as part of an address. */
  static @Nullable RowStatus inStateColumn(RowValues values) {
    String text = values.value(ImportField.STATUS_OR_STATE);
    return text == null ? null : meaning(RowValues.word(text), values.header().dialect());
  }

  static boolean isRunning(@Nullable SubscriptionStatus status) {
    return status != SubscriptionStatus.CANCELLED
        && status != SubscriptionStatus.INCOMPLETE
        && status != SubscriptionStatus.INCOMPLETE_EXPIRED;
  }

  private static @Nullable RowStatus meaning(String word, Dialect dialect) {
    if (word.startsWith("wc")) {
      return meaning(word.substring(2, Math.min(word.length(), 30)), Dialect.WOOCOMMERCE);
    }
    if (word.equals("pending") && dialect != Dialect.PLAIN) {
      return WORDS.get(dialect == Dialect.RECURLY ? "scheduled" : "incomplete");
    }
    if (word.equals("failed") && dialect == Dialect.RECURLY) {
      return WORDS.get("incomplete");
    }
    return word.equals("canceled") && dialect == Dialect.RECURLY ? ENDING : WORDS.get(word);
  }

  private static Map<String, RowStatus> words() {
    Map<String, RowStatus> words = new HashMap<>();
    Map<SubscriptionStatus, List<String>> synonyms =
        Map.of(
            SubscriptionStatus.CANCELLED,
            List.of(
                "canceled",
                "ended",
                "expired",
                "inactive",
                "churned",
                "terminated",
                "deleted",
                "switched",
                "trash"),
            SubscriptionStatus.TRIALING,
            List.of("trial", "trialling", "intrial"),
            SubscriptionStatus.UNPAID,
            List.of("onhold", "suspended"),
            SubscriptionStatus.SCHEDULED,
            List.of("future"));
    for (SubscriptionStatus status : SubscriptionStatus.values()) {
      RowStatus meant = new RowStatus(status, false);
      words.put(Json.name(status).replace("_", ""), meant);
      synonyms.getOrDefault(status, List.of()).forEach(word -> words.put(word, meant));
    }
    Stream.of("pendingcancel", "pendingcancellation", "nonrenewing")
        .forEach(word -> words.put(word, ENDING));
    return Map.copyOf(words);
  }
}
