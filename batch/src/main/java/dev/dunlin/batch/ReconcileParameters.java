package dev.dunlin.batch;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.json.Json;
import dev.dunlin.reconcile.Reconciliation;
import dev.dunlin.reconcile.Sweep;
import java.time.Instant;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What a run is limited to. The times bound the events that are looked at. */
public record ReconcileParameters(
    @Nullable String accountId, @Nullable Instant from, @Nullable Instant to) {
  static final ReconcileParameters EVERYTHING = new ReconcileParameters(null, null, null);

  public static ReconcileParameters of(Properties properties) {
    return new ReconcileParameters(
        text(properties, "account_id").orElse(null),
        text(properties, "from").map(Instant::parse).orElse(null),
        text(properties, "to").map(Instant::parse).orElse(null));
  }

  void checkForRetention() {
    if (from != null) {
      throw Refusal.unknown("from");
    }
    if (to != null && to.isAfter(WallClock.now())) {
      throw Refusal.invalid("to", "must not be in the future");
    }
  }

  Properties toProperties() {
    Properties properties = new Properties();
    Json.tree(this).properties().stream()
        .filter(field -> !field.getValue().isNull())
        .forEach(field -> properties.setProperty(field.getKey(), field.getValue().stringValue()));
    return properties;
  }

  public Reconciliation.Pass pass(String sweep) {
    return new Reconciliation.Pass(sweep, new Sweep.Window(from, to), accountId);
  }

  private static Optional<String> text(Properties properties, String name) {
    return Optional.ofNullable(properties.getProperty(name)).filter(value -> !value.isEmpty());
  }
}
