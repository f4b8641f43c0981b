package dev.dunlin.cli.host;

import java.nio.file.Path;

/** The source tree that the launcher runs from, and the EAR that was built from it. */
public record Checkout(Path root, Path ear) {
  /** The start script and the Maven build both set these properties. */
  public static Checkout fromSystemProperties() {
    return new Checkout(property("dunlin.home"), property("dunlin.ear"));
  }

  public Path serverConfig(String server) {
    return root.resolve("server-config").resolve(server);
  }

  private static Path property(String name) {
    String value = System.getProperty(name);
    if (value == null) {
      throw new LaunchException("The property " + name + " is not set. Start with ./dunlin.");
    }
    return Path.of(value).toAbsolutePath().normalize();
  }
}
