package dev.dunlin.web.routes;

import dev.dunlin.web.api.CheckoutSessionsResource;
import dev.dunlin.web.api.PortalSessionsResource;
import java.util.List;

public final class CheckoutRoutes {
  public static final List<Class<?>> ALL =
      List.of(CheckoutSessionsResource.class, PortalSessionsResource.class);

  private CheckoutRoutes() {}
}
