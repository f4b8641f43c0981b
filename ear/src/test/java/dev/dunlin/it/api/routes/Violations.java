package dev.dunlin.it.api.routes;

import dev.dunlin.cli.client.ApiResponse;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers what a generated test finds, so that one run shows all of it. */
final class Violations {
  private final Set<String> found = new LinkedHashSet<>();

  void check(boolean holds, Object request, String otherwise, ApiResponse answer) {
    if (!holds) {
      String body = answer.body();
      found.add(
          "%s %s: %d %s"
              .formatted(
                  request,
                  otherwise,
                  answer.status(),
                  body.substring(0, Math.min(body.length(), 300))));
    }
  }

  void addAll(Object request, List<String> violations) {
    violations.forEach(fault -> found.add(request + " " + fault));
  }

  /** An example that cannot be set up is a fault too, and the others are still tried. */
  void during(Example example, Runnable trial) {
    try {
      trial.run();
    } catch (AssertionError | RuntimeException failure) {
      found.add(example + " could not be tried: " + failure);
    }
  }

  void assertNone() {
    if (!found.isEmpty()) {
      throw new AssertionError(found.size() + " faults:\n" + String.join("\n", found));
    }
  }
}
