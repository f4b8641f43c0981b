package dev.dunlin.web.routes;

import java.util.List;

public final class TransferRoutes {
  public static final List<Class<?>> ALL = List.of();

  private TransferRoutes() {}
}
