package dev.dunlin.web.console.kit;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values over time, as lines or bars, with the same numbers in a table for screen readers. */
public final class Chart implements Block {
  /** One line, or one colour of bars. {@code texts} are its values as people read them. */
  public record Series(String name, Tone tone, List<Long> values, List<String> texts) {}

  private final String title;
  private final boolean isBars;
  private final List<String> labels;
  private final @Nullable CurrencyCode currency;
  private final List<Series> series = new ArrayList<>();

  private Chart(
      String title, boolean isBars, List<String> labels, @Nullable CurrencyCode currency) {
    this.title = title;
    this.isBars = isBars;
    this.labels = labels;
    this.currency = currency;
  }

  /** The labels are evenly spaced, oldest first. Values are atoms if there is a currency. */
  public static Chart lines(String title, List<String> labels, @Nullable CurrencyCode currency) {
    return new Chart(title, false, labels, currency);
  }

  public static Chart bars(String title, List<String> labels, @Nullable CurrencyCode currency) {
    return new Chart(title, true, labels, currency);
  }

  public Chart series(String name, Tone tone, List<Long> values) {
    series.add(new Series(name, tone, values, values.stream().map(this::text).toList()));
    return this;
  }

  public String title() {
    return title;
  }

  public List<String> labels() {
    return labels;
  }

  public List<Series> allSeries() {
    return series;
  }

  /** What {@code charts.js} draws. */
  public String json() {
    return Json.write(
        Map.of(
            "bars", isBars,
            "labels", labels,
            "series", series,
            "exponent", currency == null ? 0 : currency.exponent(),
            "symbol", currency == null ? "" : text(0).replaceFirst("\\d.*", "")));
  }

  @Override
  public String template() {
    return "kit/chart";
  }

  private String text(long value) {
    return currency == null ? Phrases.number(value) : new AmountFormat(currency).brief(value);
  }
}
