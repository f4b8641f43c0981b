package dev.dunlin.it.system.data;

import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.database.PostgresBinaries;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Command;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.PrivateFiles;
import dev.dunlin.it.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A PostgreSQL that a test starts, and the system's client programs pointed at it. */
record Postgres(EmbeddedPostgres server, Path directory, Database database)
    implements AutoCloseable {
  /** The oldest that Dunlin supports, which also every supported pg_dump can read. */
  private static final String OLDEST = "15.14.0";

  static Postgres oldestSupported(Path directory) throws Exception {
    return start(directory, OLDEST);
  }

  /** The one that {@code ./dunlin run} will find in this data directory. */
  static Postgres embeddedIn(Path directory) throws Exception {
    return start(directory, PostgresBinaries.version());
  }

  private static Postgres start(Path directory, String version) throws Exception {
    Path real = PrivateFiles.createDirectory(directory);
    EmbeddedPostgres server =
        new EmbeddedPostgres(new Downloads(Checkout.fromSystemProperties()), real, version);
    return new Postgres(server, real, new Database(server.start().withCredentials()));
  }

  void run(String program, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of(program, "--dbname=" + database.url().replaceFirst("^jdbc:", "")));
    command.addAll(List.of(arguments));
    Command.run(directory, command).orFail(program + " failed:");
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
