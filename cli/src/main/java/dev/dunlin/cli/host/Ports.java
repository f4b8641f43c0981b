package dev.dunlin.cli.host;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds out which TCP ports can be listened on. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /** A loopback port that is free now. */
  public static int anyFree() throws IOException {
    return bind(LOOPBACK, 0);
  }

  public static boolean isFree(int port) {
    try {
      bind(LOOPBACK, port);
      return true;
    } catch (IOException taken) {
      return false;
    }
  }

  public static void requireFree(String host, int port) {
    try {
      bind(host, port);
    } catch (IOException refused) {
      String reason = String.valueOf(refused.getMessage());
      throw new LaunchException(
          reason.contains("in use")
              ? "Port %d is already in use. Stop what listens there, or choose another with --port."
                  .formatted(port)
              : "Cannot listen on port %d of %s: %s".formatted(port, host, reason),
          refused);
    }
  }

  private static int bind(String host, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      return socket.getLocalPort();
    }
  }
}
