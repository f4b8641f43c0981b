package dev.dunlin.batch;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;

/** The jobs. Each has an XML file of its name. */
enum Job {
  RECONCILE("Settles charges of unknown outcome, queues missed events and audits the invariants."),
  RETENTION("Removes old events and their deliveries, unless one of those has not arrived."),
  RECOVER(
      "After a restore from a backup, adopts the charges and refunds that processors have made since.");

  final String description;

  Job(String description) {
    this.description = description;
  }

  static Job named(String name) {
    return Arrays.stream(values())
        .filter(job -> job.id().equals(name))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("job", name, null));
  }

  boolean isNightly() {
    return this != RECOVER;
  }

  String id() {
    return Json.name(this);
  }
}
