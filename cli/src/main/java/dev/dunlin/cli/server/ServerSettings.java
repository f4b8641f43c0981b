package dev.dunlin.cli.server;

import dev.dunlin.cli.database.DatabaseUrl;
import java.net.URI;
import java.util.Map;

/** All that {@code server-config/} and the EAR are told about one node. */
public record ServerSettings(
    String host,
    int port,
    DatabaseUrl database,
    String masterKey,
    String operatorKey,
    String egressAllow) {

  public Map<String, String> environment() {
    return Map.of(
        "DUNLIN_HTTP_HOST",
        host,
        "DUNLIN_HTTP_PORT",
        String.valueOf(port),
        "DUNLIN_DB_URL",
        database.address(),
        "DUNLIN_DB_USER",
        database.user(),
        // WildFly refuses an empty password, and a database that asks for none ignores this one.
        "DUNLIN_DB_PASSWORD",
        database.password().isEmpty() ? "none" : database.password(),
        "DUNLIN_MASTER_KEY",
        masterKey,
        "DUNLIN_OPERATOR_KEY",
        operatorKey,
        "DUNLIN_EGRESS_ALLOW",
        egressAllow);
  }

  /** Where a client on this machine finds the server. */
  public URI baseUrl() {
    String reachable =
        switch (host) {
          case "0.0.0.0", "::" -> "127.0.0.1";
          default -> host.contains(":") ? "[" + host + "]" : host;
        };
    return URI.create("http://" + reachable + ":" + port);
  }

  @Override
  public String toString() {
    return baseUrl() + " on " + database;
  }
}
