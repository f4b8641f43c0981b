package dev.dunlin.cli.host;

import java.nio.file.Files;
import java.nio.file.Path;

/** The source tree or the unpacked release that the launcher runs from, and its EAR. */
public record Checkout(Path root, Path ear) {
  /** The start script and the Maven build both set these properties. */
  public static Checkout fromSystemProperties() {
    return new Checkout(property("dunlin.home"), property("dunlin.ear"));
  }

  /** A release has no sources, and its machine may have no Maven. */
  boolean isRelease() {
    return Files.notExists(root.resolve("pom.xml"));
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
