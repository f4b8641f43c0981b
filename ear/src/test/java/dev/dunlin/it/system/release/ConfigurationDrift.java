package dev.dunlin.it.system.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Finds what the configuration of {@code ./dunlin run} has and an existing server would lack. A new
 * setting goes into {@code server-config/existing/} too, or is listed here as the server's own
 * affair.
 *
 * @param serversOwn regular expressions for the beginnings of {@link XmlFacts}
 * @param renamed what has another name on a server that is shared
 */
record ConfigurationDrift(List<String> serversOwn, Map<String, String> renamed) {
  static final ConfigurationDrift WILDFLY =
      new ConfigurationDrift(
          List.of(
              "/(management|elytron|logging|deployment-scanner|jca|transactions)\\b",
              "/(interfaces|socket-binding-group)",
              "/system-properties/property.log\\.",
              "/batch-jberet/default-job-repository",
              "/ee/concurrent/.*@max-threads",
              "/ejb3/timer-service(/|@default-data-store)",
              "/microprofile-health-smallrye@empty-readiness-checks-status",
              "/undertow/servlet-container.*@stack-trace-on-error",
              "/undertow/server.*@alias"),
          Map.of(
              "driver=postgresql", "driver=dunlin",
              "driver[postgresql]", "driver[dunlin]",
              "[stateless]", "[slsb-strict-max-pool]",
              "worker[default]", "worker[dunlin]",
              "server[default-server]", "server[dunlin]",
              "listener[default]", "listener[dunlin]",
              "host[default-host]", "host[dunlin]",
              "@socket-binding=http", "@socket-binding=dunlin"));

  static final ConfigurationDrift LIBERTY =
      new ConfigurationDrift(
          List.of(
              "/(httpEndpoint|httpDispatcher|mpOpenAPI|applicationMonitor|config|logging|monitor)\\b",
              "/variable.(dunlin.http|dunlin.limits|dunlin.log|log)",
              "/webContainer@(disableXPoweredBy|displayTextWhenNoErrorPageDefined)"),
          Map.of("/postgresql.jar", "/dunlin-postgresql.jar"));

  /** What {@code whole} sets, in the terms of a shared server. */
  List<String> neededFrom(Path whole) throws IOException {
    return XmlFacts.of(whole).stream()
        .filter(fact -> serversOwn.stream().noneMatch(own -> fact.matches(own + ".*")))
        .map(this::rename)
        .toList();
  }

  private String rename(String fact) {
    String result = fact;
    for (Map.Entry<String, String> name : renamed.entrySet()) {
      result = result.replace(name.getKey(), name.getValue());
    }
    return result;
  }
}
