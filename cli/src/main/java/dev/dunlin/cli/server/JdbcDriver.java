package dev.dunlin.cli.server;

import dev.dunlin.cli.host.Directories;
import dev.dunlin.driver.WatchfulDriver;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;

/**
 * Gives a server the PostgreSQL driver that the launcher itself runs with, and Dunlin's additions.
 */
final class JdbcDriver {
  private JdbcDriver() {}

  static void copyTo(Path directory) throws IOException {
    Directories.copy(jarOf(org.postgresql.Driver.class), directory.resolve("postgresql.jar"));
    Directories.copy(jarOf(WatchfulDriver.class), directory.resolve("dunlin-driver.jar"));
  }

  private static Path jarOf(Class<?> type) {
    URL jar = type.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(jar.toString()));
  }
}
