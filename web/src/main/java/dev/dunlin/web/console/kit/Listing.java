package dev.dunlin.web.console.kit;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.web.console.request.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table, with filters and paging that live in the URL. The page applies the filters itself. */
public final class Listing<T> implements Block {
  /** A column's heading, and the class of its cells. */
  public record Heading(String label, String css) {}

  /** One row as it is drawn. {@code path} is where it leads. */
  public record Line(List<@Nullable Object> cells, @Nullable String path) {
    /** The first cell inside the row's link, where an id must not become another. */
    public @Nullable Object leadingCell() {
      return cells.get(0) instanceof String id && Ids.isWellFormed(id)
          ? Ui.mono(Phrases.shortId(id))
          : cells.get(0);
    }
  }

  /** A query parameter: chosen among the options, or typed if there are none. */
  public record Filter(String name, String label, Map<String, String> options, boolean isDay) {}

  /** The query parameter that a {@link Ui.Download} button sends with the filters. */
  public static final String DOWNLOAD = "download";

  private final Page<T> page;
  private final @Nullable Function<T, String> cursor;
  private final List<Heading> headings = new ArrayList<>();
  private final List<Function<T, @Nullable Object>> cells = new ArrayList<>();
  private final List<Filter> filters = new ArrayList<>();
  private @Nullable Filter chips;
  private Function<T, @Nullable String> link = row -> null;
  private Ui.Empty empty = Ui.empty("Nothing here yet", "", null);
  private @Nullable String allPath;

  private Listing(Page<T> page, @Nullable Function<T, String> cursor) {
    this.page = page;
    this.cursor = cursor;
  }

  /** A page that was read with {@code visit.paging()}. A screen has at most one. */
  public static <T extends ApiObject> Listing<T> of(Page<T> page) {
    return of(page, ApiObject::id);
  }

  public static <T> Listing<T> of(Page<T> page, Function<T, String> id) {
    return new Listing<>(page, id);
  }

  public static <T> Listing<T> of(List<T> rows) {
    return new Listing<>(Page.of(rows, false), null);
  }

  /** The first few of a list, with a link to all of it if there are more. */
  public static <T> Listing<T> firstOf(Page<T> page, String pathOfAll) {
    Listing<T> listing = new Listing<>(page, null);
    listing.allPath = page.hasMore() ? pathOfAll : null;
    return listing;
  }

  public Listing<T> column(String label, Function<T, @Nullable Object> cell) {
    return add(label, "", cell);
  }

  /** Aligned to the right, for amounts and counts. */
  public Listing<T> number(String label, Function<T, @Nullable Object> cell) {
    return add(label, "number", cell);
  }

  /** The last column, for a row's buttons. */
  public Listing<T> actions(Function<T, @Nullable Object> cell) {
    return add("Actions", "actions", row -> Ui.row(cell.apply(row)));
  }

  /** Makes each row, and its first cell, a link. That cell must hold no link of its own. */
  public Listing<T> link(Function<T, @Nullable String> path) {
    link = path;
    return this;
  }

  /** The main filter, as a row of choices that starts with "All". */
  public Listing<T> chips(String name, Enum<?>... values) {
    return chips(name, Form.options(values));
  }

  public Listing<T> chips(String name, Map<String, String> labelsByValue) {
    chips = new Filter(name, Phrases.words(name), labelsByValue, false);
    return this;
  }

  public Listing<T> filter(String name, String label) {
    return filter(name, label, Map.of());
  }

  public Listing<T> filter(String name, String label, Map<String, String> labelsByValue) {
    filters.add(new Filter(name, label, labelsByValue, false));
    return this;
  }

  /** Picked from a calendar, and sent as 2027-03-01. */
  public Listing<T> day(String name, String label) {
    filters.add(new Filter(name, label, Map.of(), true));
    return this;
  }

  public Listing<T> empty(String title, String advice) {
    empty = Ui.empty(title, advice, null);
    return this;
  }

  public Listing<T> empty(String title, String advice, Ui.Button next) {
    empty = Ui.empty(title, advice, next);
    return this;
  }

  public List<T> rows() {
    return page.data();
  }

  public List<Heading> headings() {
    return headings;
  }

  public List<Line> lines() {
    return page.data().stream()
        .map(row -> new Line(cells.stream().map(cell -> cell.apply(row)).toList(), link.apply(row)))
        .toList();
  }

  public @Nullable Filter mainFilter() {
    return chips;
  }

  public List<Filter> filters() {
    return filters;
  }

  /** The query's filters that have no box, which filtering again must not drop. */
  public List<String> keptParameters(Visit visit) {
    return visit.query().values().keySet().stream()
        .filter(name -> !List.of("starting_after", "ending_before", DOWNLOAD).contains(name))
        .filter(name -> visit.filter(name) != null)
        .filter(name -> filters.stream().noneMatch(filter -> filter.name().equals(name)))
        .toList();
  }

  public @Nullable String allPath() {
    return allPath;
  }

  public Ui.Empty whenEmpty(Visit visit) {
    return cursor != null
            && visit.query().values().keySet().stream().anyMatch(name -> visit.filter(name) != null)
        ? Ui.empty(
            "Nothing matches",
            "Try other filters, or none.",
            Ui.button("Clear filters", visit.call().path()))
        : empty;
  }

  /** The id before which the newer page ends, if there is one. */
  public @Nullable String newer(Visit visit) {
    return edge(
        0,
        visit.filter("ending_before") == null
            ? visit.filter("starting_after") != null
            : page.hasMore());
  }

  public @Nullable String older(Visit visit) {
    return edge(page.data().size() - 1, visit.filter("ending_before") != null || page.hasMore());
  }

  @Override
  public String template() {
    return "kit/listing";
  }

  private @Nullable String edge(int index, boolean goesOn) {
    return goesOn && cursor != null && !page.data().isEmpty()
        ? cursor.apply(page.data().get(index))
        : null;
  }

  private Listing<T> add(String label, String css, Function<T, @Nullable Object> cell) {
    headings.add(new Heading(label, css));
    cells.add(cell);
    return this;
  }
}
