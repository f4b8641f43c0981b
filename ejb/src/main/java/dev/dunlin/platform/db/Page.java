package dev.dunlin.platform.db;

import java.util.List;
import java.util.function.Function;

/** A list answer, newest first. */
public record Page<T>(String object, List<T> data, boolean hasMore) {
  public static <T> Page<T> of(List<T> data, boolean hasMore) {
    return new Page<>("list", data, hasMore);
  }

  public <R> Page<R> map(Function<T, R> view) {
    return of(data.stream().map(view).toList(), hasMore);
  }
}
