package dev.dunlin.it.harness;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.server.JvmOptions;
import dev.dunlin.cli.server.ServerSettings;
import dev.dunlin.cli.server.WildFly;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;

/** Sets up a WildFly base for Arquillian's managed adapter. */
final class ManagedWildFly {
  private ManagedWildFly() {}

  /** Returns the adapter's properties. */
  static Map<String, String> prepare(Checkout checkout, Path directory, ServerSettings settings)
      throws IOException, InterruptedException {
    WildFly wildFly = WildFly.install(new Downloads(checkout), directory);
    wildFly.configure(checkout);
    Files.copy(checkout.ear(), wildFly.deployments().resolve("dunlin.ear"));
    String managementPort = String.valueOf(Ports.anyFree());

    // The adapter cannot set environment variables; system properties reach the same settings.
    Properties properties = new Properties();
    TestSmtp.addTo(SuiteDeployment.environment(settings))
        .forEach((name, value) -> properties.put(propertyName(name), value));
    properties.put("dunlin.management.port", managementPort);
    Path file = wildFly.base().resolve("dunlin.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      properties.store(out, null);
    }

    String jvmOptions = String.join(" ", JvmOptions.with(System.getenv("DUNLIN_JAVA_OPTS")));
    return Map.of(
        "jbossHome",
        wildFly.home().toString(),
        "modulePath",
        wildFly.home().resolve("modules") + File.pathSeparator + wildFly.modules(),
        "javaVmArguments",
        jvmOptions + " \"-Djboss.server.base.dir=" + wildFly.base() + "\"",
        "jbossArguments",
        "\"--properties=" + file + "\" \"" + wildFly.managementOption() + "\"",
        "managementAddress",
        Ports.LOOPBACK,
        "managementPort",
        managementPort,
        "startupTimeoutInSeconds",
        "180",
        "enableAssertions",
        "false",
        "outputToConsole",
        "false");
  }

  private static String propertyName(String variable) {
    return variable.toLowerCase(Locale.ROOT).replace('_', '.');
  }
}
