package dev.dunlin.dunning;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.platform.account.DunningEndBehavior;
import dev.dunlin.platform.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Profiles and times for tests. Cycles start at the epoch. */
final class Profiles {
  private Profiles() {}

  static DunningProfile system(BillingInterval interval) {
    return CycleLength.of(interval).systemSettings(DunningEndBehavior.CANCEL_AND_OPEN).policy("dp");
  }

  /** The fields are JSON with single quotes. */
  static DunningProfile custom(String fields) {
    return Json.read(("{'name':'Custom'," + fields + "}").replace('\'', '"'), ProfileSettings.class)
        .policy("dp");
  }

  static List<Instant> atHours(String hours) {
    return Arrays.stream(hours.split(" "))
        .map(hour -> Instant.EPOCH.plus(Duration.ofHours(Long.parseLong(hour))))
        .toList();
  }
}
