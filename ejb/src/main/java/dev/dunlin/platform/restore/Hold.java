package dev.dunlin.platform.restore;

import dev.dunlin.platform.Settings;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;

/**
 * Keeps this node from moving money and from sending emails. A restored database does not know what
 * was done after its backup, and would do it again.
 */
@ApplicationScoped
public class Hold {
  /** A feature produces one for each kind of its due work that waits until the hold is lifted. */
  public record StoppedWork(String kind) {}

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

  public boolean isOn() {
    return on;
  }
}
