package dev.dunlin.payment.charge;

import dev.dunlin.platform.Settings;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import java.util.logging.Logger;

/**
 * Keeps this node from sending charges. A restored database does not know of the charges that were
 * made after its backup, and would make them again.
 */
@ApplicationScoped
public class ChargeHold {
  private static final Logger LOG = Logger.getLogger(ChargeHold.class.getName());

  private boolean on;

  @PostConstruct
  void readSetting() {
    on =
        Settings.parse(
            "hold.charges",
            "false",
            "true or false",
            text ->
                switch (text) {
                  case "true" -> true;
                  case "false" -> false;
                  default -> throw new IllegalArgumentException();
                });
  }

  void warnAtStart(@Observes @Initialized(ApplicationScoped.class) Object application) {
    if (on) {
      LOG.warning("DUNLIN_HOLD_CHARGES is set, so this node sends no charge to a processor.");
    }
  }

  boolean isOn() {
    return on;
  }
}
