package dev.dunlin.web.routes;

import dev.dunlin.web.api.ExportsResource;
import java.util.List;

/** The routes that move data in and out. */
public final class TransferRoutes {
  public static final List<Class<?>> ALL = List.of(ExportsResource.class);

  private TransferRoutes() {}
}
