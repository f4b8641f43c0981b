package dev.dunlin.web.routes;

import dev.dunlin.web.api.CouponsResource;
import dev.dunlin.web.api.CreditNotesResource;
import dev.dunlin.web.api.DiscountsResource;
import dev.dunlin.web.api.PromotionCodesResource;
import dev.dunlin.web.api.RedemptionsResource;
import dev.dunlin.web.api.TaxRatesResource;
import java.util.List;

public final class DiscountRoutes {
  public static final List<Class<?>> ALL =
      List.of(
          CouponsResource.class,
          PromotionCodesResource.class,
          DiscountsResource.class,
          RedemptionsResource.class,
          TaxRatesResource.class,
          CreditNotesResource.class);

  private DiscountRoutes() {}
}
