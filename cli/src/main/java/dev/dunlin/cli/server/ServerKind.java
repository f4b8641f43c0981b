package dev.dunlin.cli.server;

import dev.dunlin.cli.host.Artifact;
import dev.dunlin.cli.host.Downloads;
import java.io.IOException;
import java.nio.file.Path;

/** The values of {@code --server}. */
public enum ServerKind {
  WILDFLY,
  LIBERTY;

  public Artifact artifact() {
    return switch (this) {
      case WILDFLY -> WildFly.ZIP;
      case LIBERTY -> Liberty.ZIP;
    };
  }

  /** Downloads the server if need be, and gives it a base inside {@code directory}. */
  public AppServer install(Downloads downloads, Path directory)
      throws IOException, InterruptedException {
    return switch (this) {
      case WILDFLY -> WildFly.install(downloads, directory);
      case LIBERTY -> Liberty.install(downloads, directory, "dunlin");
    };
  }
}
