package dev.dunlin.imports.row;

import static java.util.Objects.requireNonNull;

import dev.dunlin.imports.table.DateParser;
import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whether a row's subscription is running, and until when, from all the columns that may say so.
 * Where they disagree, it takes the reading that charges nothing, and warns.
 */
final class RowStanding {
  private static final Set<ImportField> YES_OR_DATE =
      Set.of(ImportField.CANCELLED_AT, ImportField.ENDS_AT, ImportField.PAUSED_AT);

  /** A column named "Expiry date" may be about the card. */
  private static final Pattern NO_END = Pattern.compile("(?i)never|\\d\\d?/(20)?\\d\\d");

  final Map<ImportField, Instant> times = new EnumMap<>(ImportField.class);
  @Nullable SubscriptionStatus status;
  boolean cancelsAtPeriodEnd;
  boolean pausesAtPeriodEnd;

  private final RowValues values;
  private final DateParser dates;
  private final ZoneId zone;
  private final Instant now;

  RowStanding(RowValues values, DateParser dates, ZoneId zone, Instant now) {
    this.values = values;
    this.dates = dates;
    this.zone = zone;
    this.now = now;
    RowStatus stated = RowStatus.of(values);
    status = stated.status();
    if (isRunning()) {
      cancelsAtPeriodEnd = stated.isEnding() || values.isTrue(ImportField.CANCEL_AT_PERIOD_END);
      readEnding();
    }
    if (isRunning()) {
      ImportField.TIMES.stream().filter(field -> !times.containsKey(field)).forEach(this::read);
      readPause();
      readLastPeriod();
    }
  }

  boolean isRunning() {
    return RowStatus.isRunning(status);
  }

  boolean isEnding() {
    return cancelsAtPeriodEnd || times.containsKey(ImportField.CANCEL_AT);
  }

  /** Whether its first paid period is still to come. */
  boolean isUnbilled() {
    return status == SubscriptionStatus.SCHEDULED
        || status == SubscriptionStatus.TRIALING
        || isAhead(ImportField.TRIAL_END);
  }

  private void readEnding() {
    if ((status == null || status == SubscriptionStatus.ACTIVE)
        && values.isFalse(ImportField.IS_ACTIVE)) {
      end(ImportField.IS_ACTIVE);
      return;
    }
    Instant cancelAt = read(ImportField.CANCEL_AT);
    Instant cancelledAt = read(ImportField.CANCELLED_AT);
    Instant endsAt = read(ImportField.ENDS_AT);
    if (endsAt != null && !endsAt.isAfter(now)) {
      end(ImportField.ENDS_AT);
    } else if (endsAt != null && (cancelAt == null || endsAt.isBefore(cancelAt))) {
      if (!isEnding()
          && cancelledAt == null
          && values.header().dialect() == Dialect.PLAIN
          && !values.isMapped(ImportField.ENDS_AT)) {
        values.warn(
            ImportField.ENDS_AT,
            "The subscription ends at "
                + endsAt
                + ". If it renews then, map this column to current_period_end.");
      }
      times.put(ImportField.CANCEL_AT, endsAt);
    } else if (cancelledAt != null && !isEnding()) {
      readCancellation(cancelledAt);
    }
    if (values.isFalse(ImportField.RENEWS) && values.value(ImportField.REMAINING_CYCLES) == null) {
      cancelsAtPeriodEnd = true;
    }
  }

  private void readCancellation(Instant cancelledAt) {
    if (cancelledAt.isAfter(now)) {
      times.put(ImportField.CANCEL_AT, cancelledAt);
    } else if (status == null) {
      end(ImportField.CANCELLED_AT);
    } else {
      cancelsAtPeriodEnd = true;
      values.warn(
          ImportField.CANCELLED_AT,
          "This says that it was cancelled, although its status does not. It ends with the running period, and is not charged.");
    }
  }

  private void end(ImportField by) {
    // A date or a flag with no status beside it may have been about something else.
    if (!isEnding()
        && !values.isMapped(by)
        && (status != null || by == ImportField.ENDS_AT)
        && !values.says(ImportField.CANCELLED_AT)) {
      values.warn(
          by,
          "This says that the subscription has ended, so it is not imported. If the column means something else, map it.");
    }
    status = SubscriptionStatus.CANCELLED;
  }

  private void readPause() {
    pausesAtPeriodEnd = values.isTrue(ImportField.PAUSE_AT_PERIOD_END);
    Instant pausedAt = times.get(ImportField.PAUSED_AT);
    boolean hasResumed =
        times.containsKey(ImportField.RESUMES_AT) && !isAhead(ImportField.RESUMES_AT);
    if (hasResumed || pausesAtPeriodEnd || isOnHold() || status == SubscriptionStatus.SCHEDULED) {
      return;
    }
    if (pausedAt != null && pausedAt.isAfter(now)) {
      pausesAtPeriodEnd = !pausedAt.isAfter(times.getOrDefault(ImportField.PERIOD_END, pausedAt));
      if (!pausesAtPeriodEnd) {
        values.warn(
            ImportField.PAUSED_AT,
            "A pause that begins after the next renewal is not imported. Pause it when the time comes.");
      }
    } else if (pausedAt != null || isAhead(ImportField.RESUMES_AT)) {
      if (status != null) {
        values.warn(
            pausedAt == null ? ImportField.RESUMES_AT : ImportField.PAUSED_AT,
            "This says that it is paused, although its status does not. It is imported as paused.");
      }
      status =
          status == SubscriptionStatus.PAST_DUE
              ? SubscriptionStatus.UNPAID
              : SubscriptionStatus.PAUSED;
    }
  }

  /** WooCommerce writes 0 as the next payment's date when there will be none. */
  private void readLastPeriod() {
    if (values.value(ImportField.PERIOD_END) == null || times.containsKey(ImportField.PERIOD_END)) {
      return;
    }
    Instant end = times.get(ImportField.CANCEL_AT);
    if (end != null) {
      times.put(ImportField.PERIOD_END, end);
      cancelsAtPeriodEnd = true;
    } else if (!cancelsAtPeriodEnd && !isOnHold() && !isUnbilled()) {
      throw values.invalid(
          ImportField.PERIOD_END,
          "means that no payment is due. Give the day that it renews on, or the day that it ends");
    }
  }

  private boolean isOnHold() {
    return status == SubscriptionStatus.PAUSED || status == SubscriptionStatus.UNPAID;
  }

  private boolean isAhead(ImportField field) {
    return times.getOrDefault(field, now).isAfter(now);
  }

  /** A "yes" in place of a date counts as now. */
  private @Nullable Instant read(ImportField field) {
    if (!values.says(field)
        || (field == ImportField.ENDS_AT && NO_END.matcher(values.cell(field).text()).matches())) {
      return null;
    }
    ZoneId own = values.hint(field).equals("utc") ? ZoneOffset.UTC : zone;
    Instant time =
        YES_OR_DATE.contains(field) && values.saysYes(field)
            ? now
            : requireNonNull(values.parse(field, text -> dates.parse(text, own)));
    times.put(field, time);
    return time;
  }
}
