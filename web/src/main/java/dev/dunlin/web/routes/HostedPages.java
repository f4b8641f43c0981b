package dev.dunlin.web.routes;

import dev.dunlin.web.hosted.UpdatePaymentMethodPage;
import java.util.List;

public final class HostedPages {
  public static final List<Class<?>> ALL = List.of(UpdatePaymentMethodPage.class);

  private HostedPages() {}
}
