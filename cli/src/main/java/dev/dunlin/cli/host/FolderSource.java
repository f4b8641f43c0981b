package dev.dunlin.cli.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder that holds the files themselves, or is laid out as a Maven repository. */
record FolderSource(Path folder) implements Source {
  Optional<Path> find(Artifact artifact) {
    return Stream.of(artifact.fileName(), artifact.pathInRepository())
        .map(folder::resolve)
        .filter(Files::isReadable)
        .findFirst();
  }

  @Override
  public void copy(Artifact artifact, Path directory) throws IOException {
    Path file =
        find(artifact)
            .orElseThrow(
                () ->
                    new LaunchException(
                        "There is no readable %s in %s. Fill the folder with ./dunlin fetch --to."
                            .formatted(artifact.fileName(), folder)));
    Files.copy(file, directory.resolve(artifact.fileName()));
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
