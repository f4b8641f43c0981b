package dev.dunlin.cli.host;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Supplier;

/** Files that only their owner can read, and that a crash never leaves half written. */
public final class PrivateFiles {
  private PrivateFiles() {}

  public static Path createDirectory(Path directory) throws IOException {
    Files.createDirectories(directory);
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
    return directory.toRealPath();
  }

  public static void write(Path file, String content) throws IOException {
    Path directory = file.toAbsolutePath().resolveSibling(".");
    // A temporary file is created with mode 0600.
    Path partial = Files.createTempFile(directory, ".", ".partial");
    Files.writeString(partial, content, WRITE, SYNC);
    Files.move(partial, file, ATOMIC_MOVE);
    try (FileChannel entries = FileChannel.open(directory)) {
      entries.force(true);
    }
  }

  /** The file's one line, which is generated if the file is not there yet. */
  public static String readOrCreate(Path file, Supplier<String> generator) throws IOException {
    if (Files.notExists(file)) {
      write(file, generator.get() + "\n");
    }
    return Files.readString(file).strip();
  }
}
