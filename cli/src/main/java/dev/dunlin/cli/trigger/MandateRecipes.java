package dev.dunlin.cli.trigger;

import java.time.Duration;
import java.util.Map;

/** How the events of mandates are caused. */
final class MandateRecipes {
  private MandateRecipes() {}

  static void depleted(Scene scene) {
    inUse(scene, "max_amount_atom");
  }

  static void lowered(Scene scene) {
    scene.change(inUse(scene, "cap_amount_atom"), Map.of("cap_amount_atom", 1000));
  }

  static void expiring(Scene scene) {
    mandate(
        scene, scene.customer(), "expires_at", scene.now().plus(Duration.ofHours(12)).toString());
  }

  /** A mandate whose subscription has just been charged as much as the given limit allows. */
  private static String inUse(Scene scene, String limit) {
    String customer = scene.payer("tok_ok");
    String mandate = mandate(scene, customer, limit, 2000);
    scene.create(
        "subscriptions",
        Map.of(
            "customer_id",
            Scene.id(customer),
            "items",
            scene.items(2000),
            "mandate_id",
            Scene.id(mandate)));
    return mandate;
  }

  private static String mandate(Scene scene, String customer, String limit, Object value) {
    return scene.create(
        "mandates", Map.of("customer_id", Scene.id(customer), "currency", "USD", limit, value));
  }
}
