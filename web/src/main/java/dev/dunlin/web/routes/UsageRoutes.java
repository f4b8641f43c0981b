package dev.dunlin.web.routes;

import dev.dunlin.web.api.MandatesResource;
import dev.dunlin.web.api.MetersResource;
import dev.dunlin.web.api.UsageEventsResource;
import java.util.List;

/** Meters, usage and mandates. */
public final class UsageRoutes {
  public static final List<Class<?>> ALL =
      List.of(MetersResource.class, UsageEventsResource.class, MandatesResource.class);

  private UsageRoutes() {}
}
