package dev.dunlin.web.console.billing;

import dev.dunlin.search.ObjectTitles;
import dev.dunlin.search.ObjectTitles.Mention;
import dev.dunlin.search.ObjectTitles.Title;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links a log's rows to their objects, each by its name and its customer's. */
@ApplicationScoped
public class TitledLinks {
  @Inject ObjectTitles objectTitles;

  /** The cell for each of these rows. What has no name, or is gone, goes by its id. */
  public <T> Function<T, @Nullable Object> in(List<T> rows, Function<T, @Nullable Mention> object) {
    Map<Mention, Title> titles =
        objectTitles.of(
            rows.stream().flatMap(row -> Stream.ofNullable(object.apply(row))).toList());
    return row -> {
      Mention mention = object.apply(row);
      return mention == null ? null : link(mention, titles.get(mention));
    };
  }

  private static Object link(Mention mention, @Nullable Title title) {
    if (title == null) {
      return Ui.idIn(mention.accountId(), mention.id());
    }
    return Ui.stack(
        title.isDeleted() && title.text() != null
            ? Ui.quiet(title.text() + " (deleted)")
            : new Ui.Reference(mention.id(), mention.accountId(), title.text()),
        Ui.quiet(title.customer()));
  }
}
