package dev.dunlin.bench.largest;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.host.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Takes a while to read each webhook, so that the node holds as many at once as it will. */
final class SlowReceiver implements AutoCloseable {
  private static final long DELAY_MILLIS = 200;
  private static final int LARGE_BYTES = 100_000;

  private final Set<String> large = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newFixedThreadPool(200);
  private final HttpServer server;

  SlowReceiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    server.createContext("/", this::receive);
    server.setExecutor(threads);
    server.start();
  }

  String url(int endpoint) {
    return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/" + endpoint;
  }

  /** Each event counts once for each endpoint that has read it to its end. */
  int largeEvents() {
    return large.size();
  }

  @Override
  public void close() {
    server.stop(1);
    threads.shutdownNow();
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      Thread.sleep(DELAY_MILLIS);
      if (exchange.getRequestBody().transferTo(OutputStream.nullOutputStream()) > LARGE_BYTES) {
        large.add(
            exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("webhook-id"));
      }
      exchange.sendResponseHeaders(204, -1);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }
}
