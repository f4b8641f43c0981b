package dev.dunlin.web.routes;

import java.util.List;

public final class OperationsPages {
  public static final List<Class<?>> ALL = List.of();

  private OperationsPages() {}
}
