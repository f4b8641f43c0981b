package dev.dunlin.cli.server;

import dev.dunlin.cli.host.LaunchException;
import java.util.Map;
import java.util.regex.Pattern;

/** The variables that the server reads before the EAR can check them, and refuses obscurely. */
public final class ServerVariables {
  /** The EAR's warning of a misspelt variable. */
  public static final Pattern UNKNOWN = Pattern.compile("DUNLIN_\\S* is not a setting.*");

  private ServerVariables() {}

  public static void check(Map<String, String> environment) {
    require(environment, "DUNLIN_DB_POOL_SIZE", "[1-9]\\d{0,8}", "a whole number above 0");
    // A migration takes three connections at once, and watching the database keeps one.
    require(environment, "DUNLIN_DB_POOL_SIZE", "[5-9]|\\d{2,}", "at least 5");
    require(
        environment,
        "DUNLIN_MANAGEMENT_PORT",
        "\\d{1,4}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]",
        "a port from 0 to 65535");
    require(environment, "DUNLIN_LOG_FORMAT", "simple|json", "simple or json");
  }

  private static void require(
      Map<String, String> environment, String name, String pattern, String expected) {
    String value = environment.get(name);
    if (value != null && !value.matches(pattern)) {
      throw new LaunchException("The setting " + name + " must be " + expected + ".");
    }
  }
}
