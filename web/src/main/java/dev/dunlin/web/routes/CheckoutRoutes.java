package dev.dunlin.web.routes;

import java.util.List;

public final class CheckoutRoutes {
  public static final List<Class<?>> ALL = List.of();

  private CheckoutRoutes() {}
}
