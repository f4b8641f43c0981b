package dev.dunlin.bench.harness;

import java.io.IOException;
import java.sql.SQLException;
import picocli.CommandLine.Option;

/** Which server a benchmark runs on. */
public final class ServerOption {
  @Option(names = "--server", description = "wildfly or liberty.")
  String name = "wildfly";

  public Node start() throws IOException, SQLException {
    return Node.start(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
