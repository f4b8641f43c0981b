package dev.dunlin.platform;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks inside the exceptions that containers and providers wrap around the real one. */
public final class Causes {
  private static final int DEEPEST = 20;

  private Causes() {}

  public static Stream<Throwable> of(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST);
  }

  public static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> type) {
    return of(failure).filter(type::isInstance).map(type::cast).findFirst();
  }

  public static Throwable root(Throwable failure) {
    return of(failure).reduce(failure, (outer, inner) -> inner);
  }
}
