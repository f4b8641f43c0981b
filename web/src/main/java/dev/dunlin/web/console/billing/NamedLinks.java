package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNull;

import dev.dunlin.search.ObjectNames;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the ids on a page into links that show names. */
@ApplicationScoped
public class NamedLinks {
  /** The names of one page's ids. */
  public record Named(Map<String, ObjectNames.ObjectName> byId) {
    public @Nullable Object link(@Nullable String id) {
      if (id == null) {
        return null;
      }
      ObjectNames.ObjectName name = byId.get(id);
      if (name != null && name.isDeleted()) {
        return Ui.quiet(text(id) + " (deleted)");
      }
      return Ui.named(name == null ? null : name.text(), id);
    }

    /** Null if there are none. */
    public @Nullable List<Object> links(List<String> ids) {
      return ids.isEmpty() ? null : ids.stream().map(id -> requireNonNull(link(id))).toList();
    }

    public @Nullable String textOrNull(@Nullable String id) {
      return id == null ? null : text(id);
    }

    public String text(String id) {
      return Optional.ofNullable(byId.get(id))
          .map(ObjectNames.ObjectName::text)
          .orElse(Phrases.shortId(id));
    }
  }

  @Inject ObjectNames names;

  public Named of(@Nullable String... ids) {
    return of(List.of(), ids);
  }

  public Named of(Collection<String> some, @Nullable String... more) {
    return new Named(
        names.of(
            Stream.concat(some.stream(), Arrays.stream(more)).filter(Objects::nonNull).toList()));
  }

  public <T> Named in(List<T> rows, Function<T, @Nullable String> id) {
    return in(rows, id, id);
  }

  public <T> Named in(
      List<T> rows, Function<T, @Nullable String> id, Function<T, @Nullable String> otherId) {
    return of(
        rows.stream()
            .flatMap(
                row ->
                    Stream.concat(
                        Stream.ofNullable(id.apply(row)), Stream.ofNullable(otherId.apply(row))))
            .toList());
  }
}
