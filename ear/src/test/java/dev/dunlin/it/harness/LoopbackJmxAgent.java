package dev.dunlin.it.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;

/**
 * Runs inside Liberty. The JDK's local JMX connector, which Arquillian's adapter needs, listens on
 * every interface and has no setting to change that; this binds it to loopback.
 */
public final class LoopbackJmxAgent extends RMISocketFactory {
  public static void premain(String arguments) throws IOException {
    // Otherwise the connector brings its own socket factory, and ignores the one set here.
    System.setProperty("com.sun.management.jmxremote.local.only", "false");
    // The JDK reads no other management property unless this one is set.
    System.setProperty("com.sun.management.jmxremote", "true");
    System.setProperty(
        "java.rmi.server.hostname", InetAddress.getLoopbackAddress().getHostAddress());
    RMISocketFactory.setSocketFactory(new LoopbackJmxAgent());
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return new Socket(host, port);
  }
}
