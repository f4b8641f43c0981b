package dev.dunlin.cli.host;

import java.io.IOException;
import java.nio.file.Path;

/** Somewhere that artifacts come from. Its {@code toString} is shown, and holds no password. */
interface Source {
  /** Writes the artifact into {@code directory}, under its file name. */
  void copy(Artifact artifact, Path directory) throws IOException, InterruptedException;
}
