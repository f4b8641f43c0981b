package dev.dunlin.bench.faults;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.dunlin.cli.host.Directories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A base backup of a running PostgreSQL, made with its low-level functions, because the embedded
 * one has neither pg_dump nor pg_basebackup. It holds what was committed when it was finished.
 */
final class Backup implements AutoCloseable {
  private static final Set<String> LEFT_EMPTY = Set.of("pg_wal", "pg_replslot");

  private final Connection session;
  private final Path source;
  private final Path copy;

  /** Copies the data files, which takes a while. */
  Backup(Cluster cluster) throws IOException, SQLException {
    session = cluster.connect();
    source = cluster.databaseFiles();
    copy = cluster.backupFiles();
    Directories.delete(copy);
    // The slot keeps the log that the copy needs until this session ends.
    Cluster.query(session, "select pg_create_physical_replication_slot('backup', true, true)");
    Cluster.query(session, "select pg_backup_start('fault run', true)");
    copy(source);
    Files.delete(copy.resolve("postmaster.pid"));
  }

  void finish() throws IOException, SQLException {
    String[] stop =
        Cluster.query(
                session, "select pg_walfile_name(lsn) || labelfile from pg_backup_stop(false)")
            .get(0)
            .split("(?=START WAL)", 2);
    Files.writeString(copy.resolve("backup_label"), stop[1]);
    for (Path segment : children(source.resolve("pg_wal"))) {
      if (segment.getFileName().toString().compareTo(stop[0]) <= 0) {
        copy(segment);
      }
    }
    Files.createDirectory(copy.resolve("pg_wal/archive_status"));
  }

  @Override
  public void close() throws SQLException {
    session.close();
  }

  private void copy(Path file) throws IOException {
    try {
      Files.copy(file, copy.resolve(source.relativize(file)), COPY_ATTRIBUTES);
      if (Files.isDirectory(file) && !LEFT_EMPTY.contains(file.getFileName().toString())) {
        for (Path child : children(file)) {
          copy(child);
        }
      }
    } catch (NoSuchFileException droppedMeanwhile) {
      // The log says so too.
    }
  }

  private static List<Path> children(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }
}
