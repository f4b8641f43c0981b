package dev.dunlin.cli.trigger;

import java.time.Duration;
import java.util.Map;

/** How the events of mandates are caused. */
final class MandateRecipes {
  private MandateRecipes() {}

  static void depleted(Scene scene) {
    scene.change(
        mandate(scene, scene.customer(), "max_amount_atom", 2000), Map.of("max_amount_atom", 0));
  }

  static void expiring(Scene scene) {
    mandate(
        scene, scene.customer(), "expires_at", scene.now().plus(Duration.ofHours(12)).toString());
  }

  private static String mandate(Scene scene, String customer, String limit, Object value) {
    return scene.create(
        "mandates", Map.of("customer_id", Scene.id(customer), "currency", "USD", limit, value));
  }
}
