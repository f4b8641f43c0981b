package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.time;

import dev.dunlin.bench.histories.model.Model;
import dev.dunlin.bench.histories.model.Period;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Each invoice that the clock brings was announced. */
public final class NoticeLaw {
  private NoticeLaw() {}

  public static void check(Model model, List<JsonNode> notices) {
    for (Period period : model.periods()) {
      Violation.require(
          !period.isAutomatic
              || notices.stream()
                  .anyMatch(
                      notice -> time(notice.required("data"), "period_start").equals(period.start)),
          "Each automatic invoice is announced",
          "no invoice.upcoming told of the period from %s",
          period.start);
    }
  }
}
