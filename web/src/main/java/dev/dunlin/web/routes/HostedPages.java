package dev.dunlin.web.routes;

import dev.dunlin.web.hosted.CheckoutPage;
import dev.dunlin.web.hosted.InvoicePage;
import dev.dunlin.web.hosted.PortalPages;
import dev.dunlin.web.hosted.ProcessorTrips;
import dev.dunlin.web.hosted.UpdatePaymentMethodPage;
import java.util.List;

public final class HostedPages {
  public static final List<Class<?>> ALL =
      List.of(
          CheckoutPage.class,
          InvoicePage.class,
          PortalPages.class,
          ProcessorTrips.class,
          UpdatePaymentMethodPage.class);

  private HostedPages() {}
}
