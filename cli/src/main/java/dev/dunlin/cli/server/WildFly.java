package dev.dunlin.cli.server;

import dev.dunlin.cli.host.Artifact;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Downloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wildfly.core.launcher.StandaloneCommandBuilder;

/** WildFly in standalone mode. */
public record WildFly(Path home, Path base) implements AppServer {
  public static final Artifact ZIP = Artifact.pinned("wildfly-dist").orElseThrow();

  public static WildFly install(Downloads downloads, Path directory)
      throws IOException, InterruptedException {
    Path home = downloads.fetch(ZIP, zip -> zip.resolve("wildfly-" + ZIP.version()));
    return new WildFly(home, directory.resolve("wildfly"));
  }

  @Override
  public String name() {
    return "WildFly";
  }

  // The base holds no state, and what a killed server left there is only in the way.
  @Override
  public void configure(Checkout checkout) throws IOException {
    Directories.delete(base);
    Directories.copy(checkout.serverConfig("wildfly"), base);
    JdbcDriver.copyTo(modules().resolve("org/postgresql/main"));
    Files.createDirectories(deployments());
  }

  public Path modules() {
    return base.resolve("modules");
  }

  @Override
  public Path deployments() {
    return base.resolve("deployments");
  }

  // Not standalone.sh, which would stay between the launcher and the JVM.
  @Override
  public ProcessBuilder command(List<String> jvmOptions) {
    StandaloneCommandBuilder command =
        StandaloneCommandBuilder.of(home).setBaseDirectory(base).setJavaOptions(jvmOptions);
    command.addModuleDir(modules().toString());
    ProcessBuilder process = new ProcessBuilder(command.build()).directory(base.toFile());
    process.environment().putIfAbsent("DUNLIN_MANAGEMENT_PORT", "0");
    return process;
  }

  @Override
  public List<String> deployedCodes() {
    return List.of("WFLYSRV0025");
  }

  @Override
  public List<String> failedCodes() {
    return List.of("WFLYCTL0013", "WFLYSRV0026", "WFLYSRV0055", "WFLYSRV0056");
  }
}
