package dev.dunlin.bench.histories.law;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.each;
import static dev.dunlin.bench.histories.shop.Fields.is;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;
import static dev.dunlin.bench.histories.shop.Fields.time;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.bench.histories.model.Price;
import dev.dunlin.bench.histories.shop.Catalog;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A line that bills or credits time, or an adjustment of a period, which has no price.
 *
 * @param periodId the invoice that opened the line's period
 */
record Line(JsonNode json, JsonNode invoice, String periodId, @Nullable Price price) {
  /** Leaves out usage. */
  static Stream<Line> of(JsonNode invoice, Catalog catalog) {
    return each(invoice, "lines").stream()
        .map(
            line ->
                new Line(
                    line,
                    invoice,
                    requireNonNullElse(
                        textOrNull(line, "/proration_details/period_invoice_id"),
                        text(invoice, "id")),
                    catalog.priceOf(line).orElse(null)))
        .filter(line -> line.price == null || !line.price.isMetered());
  }

  static long share(long atoms, long part, long whole) {
    return Math.floorDiv(2 * atoms * part + whole, 2 * whole);
  }

  boolean isVoid() {
    return is(invoice, "status", "void");
  }

  @Nullable String creditedLineId() {
    return textOrNull(json, "/proration_details/credited_line_id");
  }

  /** What the line would come to over a whole period, before any discount or tax. */
  long rate() {
    long rate = price == null ? 0 : price.unitAtoms * json.required("quantity").asLong();
    return atoms(json, "amount") < 0 ? -rate : rate;
  }

  long net() {
    return atoms(json, "amount") - atoms(json, "discount_amount");
  }

  long total() {
    return atoms(json, "total_amount");
  }

  /** The share of the total that is for the time before a moment. An adjustment is for no time. */
  long totalBefore(Instant moment) {
    long before = Math.max(0, Math.min(seconds(), Duration.between(start(), moment).toSeconds()));
    return price == null || seconds() == 0 ? 0 : share(total(), before, seconds());
  }

  boolean covers(Instant moment) {
    return !start().isAfter(moment) && end().isAfter(moment);
  }

  Instant start() {
    return time(json, "period_start");
  }

  Instant end() {
    return time(json, "period_end");
  }

  long seconds() {
    return Duration.between(start(), end()).toSeconds();
  }

  @Override
  public String toString() {
    return "the line \"%s\" from %s".formatted(text(json, "description"), start());
  }
}
