package dev.dunlin.cli.server;

import dev.dunlin.cli.host.Directories;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;

/** Gives a server the PostgreSQL driver that the launcher itself runs with. */
final class JdbcDriver {
  private JdbcDriver() {}

  static void copyTo(Path directory) throws IOException {
    Driver driver =
        DriverManager.drivers()
            .filter(d -> d.getClass().getName().equals("org.postgresql.Driver"))
            .findFirst()
            .orElseThrow();
    URL jar = driver.getClass().getProtectionDomain().getCodeSource().getLocation();
    Directories.copy(Path.of(URI.create(jar.toString())), directory.resolve("postgresql.jar"));
  }
}
