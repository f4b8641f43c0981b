package dev.dunlin.driver;

import java.io.IOException;
import java.net.NoRouteToHostException;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Ends the statements that wait for a frozen database. A long statement is just as silent, so a
 * timeout cannot tell the two apart. But a database that works greets a new connection meanwhile.
 */
final class FreezeWatch {
  private static final Logger LOG = Logger.getLogger(FreezeWatch.class.getName());

  /** The protocol's SSLRequest, which is answered with one byte before any login. */
  private static final byte[] GREETING = {0, 0, 0, 8, 0x04, (byte) 0xd2, 0x16, 0x2f};

  private final Duration silence;
  private final int patienceMillis;
  private final Set<WatchedSocket> sockets = ConcurrentHashMap.newKeySet();

  /**
   * After a statement's {@code silence}, the database has {@code patience} to show that it works.
   */
  FreezeWatch(Duration silence, Duration patience) {
    this.silence = silence;
    this.patienceMillis = Math.toIntExact(patience.toMillis());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  void start() {
    Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "dunlin-freeze-watch");
              thread.setDaemon(true);
              thread.setContextClassLoader(FreezeWatch.class.getClassLoader());
              return thread;
            })
        .scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
  }

  void add(WatchedSocket socket) {
    sockets.add(socket);
  }

  void look() {
    sockets.removeIf(Socket::isClosed);
    sockets.stream()
        .filter(socket -> socket.hasWaited(silence))
        .map(Socket::getRemoteSocketAddress)
        .distinct()
        .toList()
        .forEach(this::endStatementsIfFrozen);
  }

  private void endStatementsIfFrozen(SocketAddress database) {
    if (!isSilent(database)) {
      return;
    }
    LOG.warning("The database at " + database + " is silent. Closing the connections to it.");
    // Idle ones too: WildFly would check each in turn, for seconds, before a failed statement
    // returns.
    for (WatchedSocket socket : sockets) {
      if (database.equals(socket.getRemoteSocketAddress())) {
        try {
          socket.close();
        } catch (IOException failure) {
          LOG.log(Level.FINE, "Could not close the connection", failure);
        }
      }
    }
  }

  /** A connection that is refused shows a live host, which would have reset a dead statement. */
  private boolean isSilent(SocketAddress database) {
    long began = System.nanoTime();
    try (Socket probe = new Socket()) {
      probe.connect(database, patienceMillis);
      long spentMillis = Duration.ofNanos(System.nanoTime() - began).toMillis();
      probe.setSoTimeout((int) Math.max(1, patienceMillis - spentMillis));
      probe.getOutputStream().write(GREETING);
      probe.getInputStream().read();
      return false;
    } catch (SocketTimeoutException | NoRouteToHostException unanswered) {
      return true;
    } catch (IOException refused) {
      return false;
    }
  }
}
