package dev.dunlin.cli.trigger;

import java.time.Duration;
import java.util.Map;

/** How the events of mandates are caused. */
final class MandateRecipes {
  private MandateRecipes() {}

  static void depleted(TriggerFixture fixture) {
    inUse(fixture, "max_amount_atom");
  }

  static void lowered(TriggerFixture fixture) {
    fixture.change(inUse(fixture, "cap_amount_atom"), Map.of("cap_amount_atom", 1000));
  }

  static void expiring(TriggerFixture fixture) {
    mandate(
        fixture,
        fixture.customer(),
        "expires_at",
        fixture.now().plus(Duration.ofHours(12)).toString());
  }

  /** A mandate whose subscription has just been charged as much as the given limit allows. */
  private static String inUse(TriggerFixture fixture, String limit) {
    String customer = fixture.payer("tok_ok");
    String mandate = mandate(fixture, customer, limit, 2000);
    fixture.create(
        "subscriptions",
        Map.of(
            "customer_id",
            TriggerFixture.id(customer),
            "items",
            fixture.items(2000),
            "mandate_id",
            TriggerFixture.id(mandate)));
    return mandate;
  }

  private static String mandate(
      TriggerFixture fixture, String customer, String limit, Object value) {
    return fixture.create(
        "mandates",
        Map.of("customer_id", TriggerFixture.id(customer), "currency", "USD", limit, value));
  }
}
