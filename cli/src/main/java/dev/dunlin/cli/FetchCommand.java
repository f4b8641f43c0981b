package dev.dunlin.cli;

import dev.dunlin.cli.database.PostgresBinaries;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.server.ServerKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "fetch",
    sortOptions = false,
    description = "Download what run needs ahead of time, or for a machine that is offline.")
final class FetchCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = "--server",
      paramLabel = "NAME",
      description = "wildfly (the default) or liberty.")
  ServerKind server = ServerKind.WILDFLY;

  @Option(names = "--no-postgres", description = "Leave PostgreSQL out, for use with --db.")
  boolean noPostgres;

  @Option(
      names = "--to",
      paramLabel = "DIR",
      description = "Save the files in this folder, for DUNLIN_MIRROR, and not in the cache.")
  @Nullable Path folder;

  @Option(
      names = "--platform",
      paramLabel = "NAME",
      description =
          "With --to, the other machine: linux-amd64, linux-arm64v8, linux-amd64-alpine,"
              + " darwin-amd64 or darwin-arm64v8.")
  @Nullable String platform;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (folder == null && platform != null) {
      throw new ParameterException(command.commandLine(), "--platform needs --to.");
    }
    Downloads downloads = new Downloads(Checkout.fromSystemProperties());
    if (folder == null) {
      fillCache(downloads);
    } else {
      fill(folder, downloads);
    }
    return 0;
  }

  private void fillCache(Downloads downloads) throws IOException, InterruptedException {
    if (!noPostgres) {
      PostgresBinaries.fetch(downloads);
    }
    // The base stays unwritten until a server is configured.
    System.out.println(server.install(downloads, Path.of("")).name() + " is in the cache");
  }

  private void fill(Path mirror, Downloads downloads) throws IOException, InterruptedException {
    if (!noPostgres) {
      String machine = platform == null ? PostgresBinaries.thisPlatform() : platform;
      downloads.save(PostgresBinaries.artifactFor(machine), mirror);
    }
    downloads.save(server.artifact(), mirror);
  }
}
