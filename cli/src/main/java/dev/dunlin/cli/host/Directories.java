package dev.dunlin.cli.host;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Copies and deletes whole trees. */
public final class Directories {
  private Directories() {}

  /** Copies a file or a tree, over what is there. A copy of a read-only file can be written to. */
  public static void copy(Path source, Path target) throws IOException {
    for (Path file : tree(source)) {
      if (Files.isRegularFile(file)) {
        Path copy = target.resolve(source.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy, REPLACE_EXISTING);
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(copy);
        permissions.add(PosixFilePermission.OWNER_WRITE);
        Files.setPosixFilePermissions(copy, permissions);
      }
    }
  }

  public static void delete(Path root) throws IOException {
    if (Files.exists(root, NOFOLLOW_LINKS)) {
      for (Path file : tree(root)) {
        Files.delete(file);
      }
    }
  }

  /** Children come before their parents. */
  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }
}
