package dev.dunlin.report;

import dev.dunlin.report.books.DailySum;
import dev.dunlin.report.books.Measure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Some daily sums, to narrow down and add up. They keep their order, which is by day. */
record Totals(List<DailySum> sums) {
  long atoms() {
    return sums.stream().mapToLong(DailySum::amountAtom).reduce(0, Math::addExact);
  }

  long count() {
    return sums.stream().mapToLong(DailySum::count).sum();
  }

  DailySum last() {
    return sums.get(sums.size() - 1);
  }

  Totals where(Predicate<DailySum> condition) {
    return new Totals(sums.stream().filter(condition).toList());
  }

  Totals of(Measure measure) {
    return where(sum -> sum.measure() == measure);
  }

  Totals about(Enum<?> subject) {
    return where(sum -> sum.subject().equals(subject.name()));
  }

  Totals detailed(String detail) {
    return where(sum -> sum.detail().equals(detail));
  }

  Totals before(LocalDate day) {
    return where(sum -> sum.day().isBefore(day));
  }

  Totals from(LocalDate day) {
    return where(sum -> !sum.day().isBefore(day));
  }

  /** In the order in which the keys first occur. */
  List<Totals> by(Function<DailySum, ?> key) {
    Map<Object, List<DailySum>> groups = new LinkedHashMap<>();
    sums.forEach(
        sum -> groups.computeIfAbsent(key.apply(sum), absent -> new ArrayList<>()).add(sum));
    return groups.values().stream().map(Totals::new).toList();
  }
}
