package dev.dunlin.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A frozen process is one whose connections the kernel accepts, and which reads none of them. */
class FreezeWatchTest {
  private final ServerSocket database = new ServerSocket(0, 9, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  FreezeWatchTest() throws IOException {}

  @AfterEach
  void stop() throws IOException {
    database.close();
    threads.shutdownNow();
  }

  @Test
  void aFrozenDatabasesReadsAndWritesEndAndSoDoItsIdleConnections() throws IOException {
    FreezeWatch watch = new FreezeWatch(Duration.ZERO, Duration.ofMillis(50));
    try (WatchedSocket reading = connected(watch);
        WatchedSocket writing = connected(watch);
        WatchedSocket idle = connected(watch)) {
      Future<?> read = threads.submit(() -> reading.getInputStream().read());
      Future<?> write =
          threads.submit(
              () -> {
                writing.getOutputStream().write(new byte[32 << 20]);
                return null;
              });
      awaitWaiting(reading);
      awaitWaiting(writing);

      watch.look();

      assertThat(List.of(reading.isClosed(), writing.isClosed(), idle.isClosed()))
          .containsOnly(true);
      assertThatThrownBy(read::get).hasCauseInstanceOf(SocketException.class);
      assertThatThrownBy(write::get).hasCauseInstanceOf(SocketException.class);
    }
  }

  @Test
  void aLongStatementGoesOnWhileTheDatabaseGreetsOthers() throws Exception {
    FreezeWatch watch = new FreezeWatch(Duration.ZERO, Duration.ofMinutes(1));
    try (WatchedSocket statement = connected(watch);
        Socket backend = database.accept()) {
      Future<Integer> result = threads.submit(() -> statement.getInputStream().read());
      awaitWaiting(statement);

      Future<?> look = threads.submit(watch::look);
      try (Socket probe = database.accept()) {
        assertThat(probe.getInputStream().readNBytes(8))
            .asHexString()
            .isEqualTo("0000000804D2162F");
        probe.getOutputStream().write('N');
        look.get();
      }

      backend.getOutputStream().write(42);
      assertThat(result.get()).isEqualTo(42);
    }
  }

  private WatchedSocket connected(FreezeWatch watch) throws IOException {
    WatchedSocket socket = new WatchedSocket(watch);
    socket.connect(database.getLocalSocketAddress());
    return socket;
  }

  private static void awaitWaiting(WatchedSocket socket) {
    Awaitility.await().until(() -> socket.hasWaited(Duration.ZERO));
  }
}
