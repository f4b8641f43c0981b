package dev.dunlin.cli.server;

import dev.dunlin.cli.host.Artifact;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Downloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One Open Liberty server, in a user directory of its own. */
public record Liberty(Path home, Path userDirectory, String serverName) implements AppServer {
  public static final Artifact ZIP = Artifact.pinned("openliberty-runtime").orElseThrow();

  public static Liberty install(Downloads downloads, Path directory, String serverName)
      throws IOException, InterruptedException {
    Path home = downloads.fetch(ZIP, zip -> zip.resolve("wlp"));
    return new Liberty(home, directory.resolve("liberty"), serverName);
  }

  @Override
  public String name() {
    return "Open Liberty";
  }

  public Path base() {
    return userDirectory.resolve("servers").resolve(serverName);
  }

  // The base holds no state, and what a killed server left there is only in the way.
  @Override
  public void configure(Checkout checkout) throws IOException {
    Directories.delete(base());
    Directories.copy(checkout.serverConfig("liberty"), base());
    JdbcDriver.copyTo(base());
    Files.createDirectories(deployments());
  }

  @Override
  public Path deployments() {
    return base().resolve("dropins");
  }

  @Override
  public ProcessBuilder command(List<String> jvmOptions) throws IOException {
    Files.write(base().resolve("jvm.options"), jvmOptions);
    ProcessBuilder process =
        new ProcessBuilder(home.resolve("bin/server").toString(), "run", serverName);
    process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process.environment().put("WLP_USER_DIR", userDirectory.toString());
    process.environment().remove("WLP_OUTPUT_DIR");
    return process;
  }

  @Override
  public List<String> deployedCodes() {
    return List.of("CWWKZ0001I");
  }

  @Override
  public List<String> failedCodes() {
    return List.of("CWWKZ0002E", "CWWKZ0004E", "CWWKZ0005E", "CWWKZ0012I", "CWWKO0221E");
  }
}
