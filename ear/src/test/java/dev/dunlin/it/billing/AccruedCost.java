package dev.dunlin.it.billing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;

/**
 * What a monthly subscription should cost, accrued as time passes. It knows nothing of invoices,
 * credits or rounding, so it shares no mistake with the engine.
 */
final class AccruedCost {
  /** By price, what a whole period of the held quantity costs. */
  final Map<String, Long> rates = new HashMap<>();

  final Map<String, BigDecimal> accrued = new HashMap<>();
  Instant now;
  Instant periodStart;
  Instant periodEnd;
  boolean paused;
  private Instant anchor;
  private long wholeSeconds;

  AccruedCost(Instant start) {
    now = start;
    anchor = start;
    periodStart = start;
    periodEnd = start;
    enterPeriod();
  }

  void passTo(Instant time) {
    while (!paused && !periodEnd.isAfter(time)) {
      accrueUntil(periodEnd);
      enterPeriod();
    }
    if (now.isBefore(periodEnd)) {
      accrueUntil(time.isBefore(periodEnd) ? time : periodEnd);
    }
    now = time;
  }

  void resume() {
    paused = false;
    if (!now.isBefore(periodEnd)) {
      enterPeriod();
    }
  }

  void reschedule(Instant date) {
    anchor = date;
    periodEnd = date;
  }

  private void accrueUntil(Instant time) {
    BigDecimal share =
        BigDecimal.valueOf(now.until(time, ChronoUnit.SECONDS))
            .divide(BigDecimal.valueOf(wholeSeconds), MathContext.DECIMAL128);
    rates.forEach(
        (price, rate) ->
            accrued.merge(price, share.multiply(BigDecimal.valueOf(rate)), BigDecimal::add));
    now = time;
  }

  private void enterPeriod() {
    int months = 1;
    while (!boundary(months).isAfter(now)) {
      months++;
    }
    periodStart = now;
    periodEnd = boundary(months);
    wholeSeconds = boundary(months - 1).until(periodEnd, ChronoUnit.SECONDS);
  }

  private Instant boundary(int months) {
    return anchor.atOffset(ZoneOffset.UTC).plusMonths(months).toInstant();
  }
}
