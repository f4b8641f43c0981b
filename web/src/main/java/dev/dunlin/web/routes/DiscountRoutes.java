package dev.dunlin.web.routes;

import java.util.List;

public final class DiscountRoutes {
  public static final List<Class<?>> ALL = List.of();

  private DiscountRoutes() {}
}
