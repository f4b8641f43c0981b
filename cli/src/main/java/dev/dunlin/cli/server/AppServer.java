package dev.dunlin.cli.server;

import dev.dunlin.cli.host.Checkout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What differs between the servers. Each has a shared, read-only home and a base of its own. */
public interface AppServer {
  String name();

  /** Fills the base from {@code server-config/}, adds the JDBC driver, and deploys nothing. */
  void configure(Checkout checkout) throws IOException;

  /** Where an EAR is deployed from at boot. */
  Path deployments();

  /** A command whose process is, or becomes, the server's JVM. */
  ProcessBuilder command(List<String> jvmOptions) throws IOException;

  /** Message codes in the log which say that the EAR is deployed. */
  List<String> deployedCodes();

  /** Message codes in the log which say that it never will be. */
  List<String> failedCodes();
}
