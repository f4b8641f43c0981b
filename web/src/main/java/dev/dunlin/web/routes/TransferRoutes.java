package dev.dunlin.web.routes;

import dev.dunlin.web.api.ExportsResource;
import dev.dunlin.web.api.ImportsResource;
import java.util.List;

/** The routes that move data in and out. */
public final class TransferRoutes {
  public static final List<Class<?>> ALL = List.of(ImportsResource.class, ExportsResource.class);

  private TransferRoutes() {}
}
