package dev.dunlin.cli.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The Maven that builds a checkout, so that its mirrors, proxies and passwords apply. */
record MavenSource(Path project) implements Source {
  @Override
  public void copy(Artifact artifact, Path directory) throws IOException, InterruptedException {
    List<String> maven =
        List.of(
            "mvn",
            "--batch-mode",
            "--quiet",
            "--non-recursive",
            "-Dquick",
            "dependency:copy",
            "-Dartifact=" + artifact.coordinates(),
            "-DoutputDirectory=" + directory);
    Command.run(project, maven).orFail("Maven could not download " + artifact.coordinates() + ":");
  }

  @Override
  public String toString() {
    return "Maven";
  }
}
