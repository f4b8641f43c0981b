package dev.dunlin.cli.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What Maven recorded when it built the command line. */
public final class Build {
  private Build() {}

  public static String version() {
    return resource("build.properties").getProperty("version");
  }

  /** The URL of the Maven repository that a release downloads from, unless it is given a mirror. */
  static String repository() {
    return resource("build.properties").getProperty("repository");
  }

  static Properties resource(String name) {
    Properties properties = new Properties();
    try (InputStream file = Build.class.getResourceAsStream(name)) {
      properties.load(file);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    return properties;
  }
}
