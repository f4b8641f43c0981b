package dev.dunlin.web.console.kit;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Small values for cells, facts and panels. Plain ones need nothing from here: text stays text, an
 * id links to its page, an enum is a badge, an instant is in the account's zone, and null is a
 * dash.
 */
public final class Ui {
  /** Text with a class of the stylesheet. */
  public record Styled(String css, String text) {}

  /** Only the text shows to a user who may not follow it. */
  public record Anchor(@Nullable Object text, String path) {}

  /** An id that links into the given account. */
  public record Reference(String id, @Nullable String accountId, @Nullable String text) {}

  /** A link out of the console. */
  public record External(String text, String url) {}

  /** Hidden from a user who may not use it. An action opens in a dialog. */
  public record Button(String label, String path, String css) {
    public Button primary() {
      return new Button(label, path, "primary");
    }

    public Button danger() {
      return new Button(label, path, "danger");
    }
  }

  /** A button in a list, which sends the filters as they are typed, and this name of a file. */
  public record Download(String label, String fileName) {}

  /** An amount, with its currency's code beside it. */
  public record Amount(long atoms, CurrencyCode currency) {}

  /** A time, shown as the pattern says. */
  public record Moment(Instant time, String pattern) {}

  /** Text with a button that copies it. */
  public record Copyable(String text) {}

  /** Preformatted text. */
  public record Code(String text) {}

  /** Several values, laid out by a class of the stylesheet. */
  public record Several(String css, List<?> values) {}

  /** A share, drawn as a bar. */
  public record Bar(long part, long whole, Tone tone, String label) {}

  /** A headline figure. */
  public record Figure(String label, @Nullable Object value, @Nullable Object note) {}

  /** What stands in for a list with nothing in it. */
  public record Empty(String title, String advice, @Nullable Button next) {}

  private static final int LONGEST_INDENTED = 200_000;
  private static final int LONGEST_SHOWN = 1_000_000;

  private Ui() {}

  public static Amount money(long atoms, CurrencyCode currency) {
    return new Amount(atoms, currency);
  }

  public static @Nullable Moment date(@Nullable Instant time) {
    return time == null ? null : new Moment(time, Phrases.DATE);
  }

  public static @Nullable Moment toTheSecond(@Nullable Instant time) {
    return time == null ? null : new Moment(time, Phrases.SECOND);
  }

  public static Styled badge(String text, Tone tone) {
    return new Styled("badge " + tone.css(), text);
  }

  /** The badge of a status as the API spells it. */
  public static Styled status(String status) {
    return badge(Phrases.words(status), Tone.of(status));
  }

  public static Styled mode(boolean livemode) {
    return livemode ? new Styled("mode live", "Live") : new Styled("mode sandbox", "Sandbox");
  }

  public static @Nullable Styled quiet(@Nullable String text) {
    return text == null ? null : new Styled("quiet", text);
  }

  public static Styled strong(String text) {
    return new Styled("strong", text);
  }

  public static @Nullable Styled mono(@Nullable String text) {
    return text == null ? null : new Styled("mono", text);
  }

  public static Anchor link(@Nullable Object text, String path) {
    return new Anchor(text, path);
  }

  /** Links to an object's page by its name, or by its id if it has none. */
  public static Reference named(@Nullable String name, String id) {
    return new Reference(id, null, name);
  }

  /** For a page outside the object's account. */
  public static Reference idIn(@Nullable String accountId, String id) {
    return new Reference(id, accountId, null);
  }

  public static External external(String text, String url) {
    return new External(text, url);
  }

  public static Button button(String label, String path) {
    return new Button(label, path, "");
  }

  public static @Nullable Copyable copyable(@Nullable String text) {
    return text == null ? null : new Copyable(text);
  }

  public static Code code(String text) {
    return new Code(text);
  }

  /** Long JSON is not indented, which could make it fifty times as long, and very long is cut. */
  public static Code json(Object value) {
    String compact = Json.write(value);
    if (compact.length() <= LONGEST_INDENTED) {
      return new Code(Json.tree(value).toPrettyString().replace("\" : ", "\": "));
    }
    return new Code(
        compact.length() <= LONGEST_SHOWN
            ? compact
            : compact.substring(0, compact.offsetByCodePoints(LONGEST_SHOWN + 1, -1))
                + "\n\nThe rest is too long to show. The API gives all of it.");
  }

  /** Side by side. Here and in the other groups, nulls are left out. */
  public static Several row(@Nullable Object... values) {
    return several("row", values);
  }

  /** One above the other. */
  public static Several stack(@Nullable Object... values) {
    return several("stack", values);
  }

  /** Equal columns, for charts or panels. */
  public static Several columns(@Nullable Object... values) {
    return several("columns", values);
  }

  public static Several alert(Tone tone, @Nullable Object... values) {
    return several("alert " + tone.css(), values);
  }

  public static Several figures(Figure... figures) {
    return new Several("figures", List.of(figures));
  }

  public static Figure figure(String label, @Nullable Object value, @Nullable Object note) {
    return new Figure(label, value, note);
  }

  public static Bar bar(long part, long whole, Tone tone, String label) {
    return new Bar(part, whole, tone, label);
  }

  public static Empty empty(String title, String advice, @Nullable Button next) {
    return new Empty(title, advice, next);
  }

  private static Several several(String css, @Nullable Object... values) {
    return new Several(css, Arrays.stream(values).filter(Objects::nonNull).toList());
  }
}
