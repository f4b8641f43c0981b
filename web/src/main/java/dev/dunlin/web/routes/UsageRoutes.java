package dev.dunlin.web.routes;

import java.util.List;

public final class UsageRoutes {
  public static final List<Class<?>> ALL = List.of();

  private UsageRoutes() {}
}
