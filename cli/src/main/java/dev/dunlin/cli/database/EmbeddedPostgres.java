package dev.dunlin.cli.database;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.dunlin.cli.host.Command;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.host.LogFile;
import dev.dunlin.cli.host.PidFile;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.PrivateFiles;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A durable, password-protected PostgreSQL on loopback, whose files are all in one directory. */
public final class EmbeddedPostgres implements AutoCloseable {
  private static final String NAME = "dunlin";
  private static final int START_ATTEMPTS = 5;
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofSeconds(1);

  private final Path binaries;
  private final boolean hasBuiltinLocale;
  private final Path directory;
  private final Path data;
  private final PostgresUser user;
  private final PidFile postmaster;
  private final LogFile log;

  /** Touches nothing in {@code directory}, which must be a real path, until it is started. */
  public EmbeddedPostgres(Downloads downloads, Path directory)
      throws IOException, InterruptedException {
    this(downloads, directory, PostgresBinaries.version());
  }

  /** Another release, such as the oldest that Dunlin supports. */
  public EmbeddedPostgres(Downloads downloads, Path directory, String version)
      throws IOException, InterruptedException {
    this.binaries = PostgresBinaries.fetch(downloads, version).resolve("bin");
    this.hasBuiltinLocale = Integer.parseInt(version.split("\\.", -1)[0]) >= 17;
    this.directory = directory;
    this.data = directory.resolve("postgres");
    this.user = PostgresUser.choose(directory);
    this.postmaster = new PidFile(data.resolve("postmaster.pid"), "-D " + data);
    this.log = new LogFile(directory.resolve("logs/postgres.log"));
  }

  /** Whether a PostgreSQL was ever created in the directory. */
  public static boolean existsIn(Path directory) {
    return Files.isDirectory(directory.resolve("postgres"));
  }

  /**
   * Creates the database if this is the first start, and listens on the last port if it is free.
   */
  public DatabaseUrl start() throws IOException, InterruptedException {
    String password = PrivateFiles.readOrCreate(passwordFile(), Secrets::password);
    if (!existsIn(directory)) {
      initialize();
    }
    try (InputStream settings = EmbeddedPostgres.class.getResourceAsStream("postgresql.conf")) {
      Files.copy(settings, data.resolve("postgresql.conf"), REPLACE_EXISTING);
    }
    user.takeOwnership(data);
    if (Files.notExists(portFile()) || !Ports.isFree(port())) {
      PrivateFiles.write(portFile(), Ports.anyFree() + "\n");
    }
    log.rotate();
    restart();
    String server = "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port() + "/";
    createDatabase(new DatabaseUrl(server + "postgres", NAME, password));
    return new DatabaseUrl(server + NAME, NAME, password);
  }

  /** Starts it again after it died, on the port that the server already knows. */
  public void restart() throws IOException, InterruptedException {
    // The backends of a killed postmaster keep a new one out until they have noticed and left.
    for (int attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
      if (!isRunning()) {
        // PostgreSQL would take a zombie, or a stranger with the old pid, for a running copy.
        Files.deleteIfExists(postmaster.path());
      }
      String options = "--options=-p " + port();
      if (control("start", options, "--log=" + log.path(), "--timeout=600").succeeded()) {
        return;
      }
      Thread.sleep(BETWEEN_ATTEMPTS.toMillis());
    }
    throw log.failure("PostgreSQL did not start", log.tail());
  }

  public boolean isRunning() {
    return postmaster.isRunning();
  }

  /** Shuts down cleanly without waiting for clients, also if another launcher started it. */
  public void stop() throws IOException, InterruptedException {
    if (isRunning() && !control("stop", "--mode=fast").succeeded() && isRunning()) {
      control("stop", "--mode=immediate").orFail("PostgreSQL did not stop:");
    }
  }

  @Override
  public void close() throws IOException {
    try {
      stop();
    } catch (InterruptedException hurried) {
      // The signal has been sent, and PostgreSQL finishes by itself.
      Thread.currentThread().interrupt();
    }
  }

  // Made under another name, so that an interrupted first start leaves nothing that looks usable.
  private void initialize() throws IOException, InterruptedException {
    Path partial = directory.resolve("postgres.partial");
    Directories.delete(partial);
    user.takeOwnership(PrivateFiles.createDirectory(partial));
    List<String> initdb =
        new ArrayList<>(
            List.of(
                binaries.resolve("initdb").toString(),
                "--pgdata=" + partial,
                "--username=" + NAME,
                "--pwfile=" + passwordFile(),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C"));
    if (hasBuiltinLocale) {
      initdb.addAll(List.of("--locale-provider=builtin", "--builtin-locale=C.UTF-8"));
    }
    user.run(directory, initdb).orFail("PostgreSQL could not create its files:");
    Files.move(partial, data);
  }

  private static void createDatabase(DatabaseUrl maintenance) {
    try (Connection connection = maintenance.connect();
        Statement sql = connection.createStatement();
        ResultSet existing =
            sql.executeQuery("SELECT 1 FROM pg_database WHERE datname = '" + NAME + "'")) {
      if (!existing.next()) {
        sql.execute("CREATE DATABASE " + NAME);
      }
    } catch (SQLException failure) {
      throw new LaunchException(
          "Cannot use the embedded PostgreSQL: " + failure.getMessage(), failure);
    }
  }

  // pg_ctl detaches PostgreSQL from the terminal, so that Ctrl-C stops the server before it.
  private Command control(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(binaries.resolve("pg_ctl").toString());
    command.add("--pgdata=" + data);
    command.addAll(List.of(arguments));
    return user.run(directory, command);
  }

  private int port() throws IOException {
    return Integer.parseInt(Files.readString(portFile()).strip());
  }

  private Path portFile() {
    return directory.resolve("postgres.port");
  }

  private Path passwordFile() {
    return directory.resolve("postgres.password");
  }
}
