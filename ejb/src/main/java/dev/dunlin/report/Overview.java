package dev.dunlin.report;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * How one currency's business has gone over some days or months, up to today.
 *
 * @param starts the first day of each point of the flows
 * @param mrr at the end of each day, from the day before the first
 * @param movements of the whole stretch; its month is the last
 */
public record Overview(
    List<LocalDate> starts,
    Map<LocalDate, Long> mrr,
    MrrRow movements,
    Flow collected,
    Flow failed,
    Flow recovered) {
  /** Money at each point, and in all. {@code earlierAtom} is for as many days before the first. */
  public record Flow(List<Long> points, long count, long totalAtom, long earlierAtom) {}
}
