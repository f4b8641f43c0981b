package dev.dunlin.driver;

import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import javax.net.SocketFactory;

/** The driver's {@code socketFactory}. It asks only for sockets that are not yet connected. */
public final class WatchedSockets extends SocketFactory {
  /** Together, with the second between looks, well below the 30 seconds that are promised. */
  private static final FreezeWatch WATCH =
      new FreezeWatch(Duration.ofSeconds(5), Duration.ofSeconds(15));

  static {
    WATCH.start();
  }

  @Override
  public Socket createSocket() {
    return new WatchedSocket(WATCH);
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }
}
