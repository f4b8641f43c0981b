package dev.dunlin.cli.run;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.host.PidFile;
import dev.dunlin.cli.host.PrivateFiles;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The directory of {@code --data}, held by one launcher at a time. */
final class DataDirectory implements AutoCloseable {
  private static final String LOCK = "launcher.lock";
  private static final int STICKY_BIT = 0x200;

  private final Path path;
  private final FileChannel lock;

  private DataDirectory(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static DataDirectory open(Path directory) throws IOException {
    if (belongsToSomethingElse(directory)) {
      throw new LaunchException(
          directory + " is in use for something else. Give --data a directory of Dunlin's own.");
    }
    Path path;
    try {
      path = PrivateFiles.createDirectory(directory);
    } catch (IOException refused) {
      throw new LaunchException(
          "Cannot use "
              + directory
              + " for data: it must be a directory of your own. Choose another with --data.",
          refused);
    }
    // The system releases this lock when its holder dies, so it is never stale.
    FileChannel lock = FileChannel.open(path.resolve(LOCK), CREATE, WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new LaunchException(
          "Dunlin is already running in %s. Stop it, or choose another directory with --data."
              .formatted(path));
    }
    return new DataDirectory(path, lock);
  }

  // The launcher would lock others out of /tmp, and overwrite the WildFly in /opt.
  private static boolean belongsToSomethingElse(Path directory) throws IOException {
    if (!Files.isDirectory(directory) || Files.exists(directory.resolve(LOCK))) {
      return false;
    }
    boolean shared = ((int) Files.getAttribute(directory, "unix:mode") & STICKY_BIT) != 0;
    boolean restored = Files.exists(directory.resolve("postgres.password"));
    boolean clashes =
        Stream.of("postgres", "wildfly", "liberty").map(directory::resolve).anyMatch(Files::exists);
    return shared || (clashes && !restored);
  }

  Path path() {
    return path;
  }

  Path credentials() {
    return path.resolve(Credentials.FILE_NAME);
  }

  /** Exists from the first start until the sample has been played to its end. */
  Path samplePending() {
    return path.resolve("sample.pending");
  }

  /** Exists once the console user of the credentials has been created. */
  Path consoleUserId() {
    return path.resolve("console-user.id");
  }

  PidFile serverPid() {
    return new PidFile(path.resolve("server.pid"), "-Ddunlin.launched.in=" + path);
  }

  String masterKey(Map<String, String> environment) throws IOException {
    return secret(
        environment.getOrDefault("DUNLIN_MASTER_KEY", ""), "master.key", Secrets::masterKey);
  }

  String operatorKey(Map<String, String> environment) throws IOException {
    return secret(
        environment.getOrDefault("DUNLIN_OPERATOR_KEY", ""), "operator.key", Secrets::operatorKey);
  }

  private String secret(String override, String file, Supplier<String> generator)
      throws IOException {
    return override.isBlank()
        ? PrivateFiles.readOrCreate(path.resolve(file), generator)
        : override.strip();
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
