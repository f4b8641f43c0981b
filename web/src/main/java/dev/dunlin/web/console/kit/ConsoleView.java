package dev.dunlin.web.console.kit;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.request.ConsoleHtml;
import dev.dunlin.web.console.request.Visit;
import gg.jte.Content;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What templates draw values with: {@code ${view.show(anything)}}. */
public record ConsoleView(Visit visit) {
  public Content show(@Nullable Object value) {
    Object shown = widen(value);
    String template = shown instanceof Block block ? block.template() : "kit/value";
    return output ->
        output.writeContent(ConsoleHtml.render(template, Map.of("view", this, "it", shown)));
  }

  public Content icon(String name) {
    return output -> output.writeContent(ConsoleHtml.render("kit/icon", Map.of("name", name)));
  }

  public String time(Instant time, String pattern) {
    return Phrases.time(time, visit.zone(), pattern);
  }

  /** Null if the object has no page that this user may open. */
  public @Nullable String urlOf(Ui.Reference reference) {
    return visit
        .urlOf(
            reference.id(),
            reference.accountId() == null ? visit.accountId() : reference.accountId())
        .filter(visit::may)
        .orElse(null);
  }

  /** The first page of this list with one filter changed, or removed if it is empty. */
  public String filtered(String name, String value) {
    return visit.call().path()
        + visit
            .query()
            .with("starting_after", null)
            .with("ending_before", null)
            .with(name, value.isEmpty() ? null : value)
            .asQuery();
  }

  private static Object widen(@Nullable Object value) {
    if (value == null) {
      return new Ui.Styled("none", "—");
    } else if (value instanceof Instant time) {
      return new Ui.Moment(time, Phrases.MINUTE);
    } else if (value instanceof Enum<?> status) {
      return Ui.status(Json.name(status));
    } else if (value instanceof Boolean yes) {
      return yes ? "Yes" : "No";
    } else if (value instanceof Long || value instanceof Integer) {
      return Phrases.number(((Number) value).longValue());
    } else if (value instanceof Duration length) {
      return Phrases.duration(length);
    } else if (value instanceof List<?> values) {
      return values.isEmpty() ? widen(null) : new Ui.Several("stack", values);
    }
    return value instanceof String text && Ids.isWellFormed(text) ? Ui.named(null, text) : value;
  }
}
