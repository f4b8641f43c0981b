package dev.dunlin.it.harness;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.server.JvmOptions;
import dev.dunlin.cli.server.Liberty;
import dev.dunlin.cli.server.ServerSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** Sets up an Open Liberty server for Arquillian's managed adapter. */
final class ManagedLiberty {
  private ManagedLiberty() {}

  /** Returns the adapter's properties. */
  static Map<String, String> prepare(Checkout checkout, Path directory, ServerSettings settings)
      throws IOException, InterruptedException {
    // The adapter finds the JVM by the server's name, which two builds must therefore not share.
    String name = "it-" + settings.port();
    Liberty liberty = Liberty.install(new Downloads(checkout), directory, name);
    liberty.configure(checkout);
    Files.copy(checkout.ear(), liberty.deployments().resolve("dunlin.ear"));
    Path base = liberty.base();

    Path overrides = Files.createDirectories(base.resolve("configDropins/overrides"));
    try (InputStream xml = ManagedLiberty.class.getResourceAsStream("/liberty-arquillian.xml")) {
      Files.copy(xml, overrides.resolve("arquillian.xml"));
    }
    Files.write(
        base.resolve("server.env"),
        TestSmtp.addTo(SuiteDeployment.environment(settings)).entrySet().stream()
            .map(variable -> variable.getKey() + "=" + variable.getValue())
            .toList());
    List<String> jvmOptions = new ArrayList<>(JvmOptions.with(System.getenv("DUNLIN_JAVA_OPTS")));
    jvmOptions.add("-javaagent:" + loopbackJmxAgent(base));
    Files.write(base.resolve("jvm.options"), jvmOptions);

    return Map.of(
        "wlpHome",
        liberty.home().toString(),
        "usrDir",
        liberty.userDirectory().toString(),
        "serverName",
        name,
        "httpPort",
        String.valueOf(settings.port()),
        "serverStartTimeout",
        "180",
        "appDeployTimeout",
        "180",
        "outputToConsole",
        "false");
  }

  private static Path loopbackJmxAgent(Path base) {
    Path jar = base.resolve("loopback-jmx.jar");
    ShrinkWrap.create(JavaArchive.class)
        .addClass(LoopbackJmxAgent.class)
        .setManifest(new StringAsset("Premain-Class: " + LoopbackJmxAgent.class.getName() + "\n"))
        .as(ZipExporter.class)
        .exportTo(jar.toFile());
    return jar;
  }
}
