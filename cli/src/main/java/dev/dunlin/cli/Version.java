package dev.dunlin.cli;

import dev.dunlin.cli.host.Build;
import dev.dunlin.cli.server.Liberty;
import dev.dunlin.cli.server.WildFly;
import picocli.CommandLine.IVersionProvider;

/** The answer to {@code --version}. */
final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {
      "Dunlin " + Build.version(),
      "Runs on WildFly %s or Open Liberty %s"
          .formatted(WildFly.ZIP.version(), Liberty.ZIP.version())
    };
  }
}
