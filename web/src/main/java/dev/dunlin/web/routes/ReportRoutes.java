package dev.dunlin.web.routes;

import dev.dunlin.web.api.ReportsResource;
import java.util.List;

public final class ReportRoutes {
  public static final List<Class<?>> ALL = List.of(ReportsResource.class);

  private ReportRoutes() {}
}
