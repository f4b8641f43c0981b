package dev.dunlin.it.dunning;

import static dev.dunlin.it.Bodies.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.net.InetSocketAddress;

/** An http gateway on loopback that declines every charge, or is down. */
final class DecliningGateway implements AutoCloseable {
  private final HttpServer server;
  private volatile boolean isDown;

  DecliningGateway() throws IOException {
    server = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  Debtor debtor(Sandbox shop) {
    String processor =
        shop.api()
            .create(
                "/v1/processors",
                json(
                    "{'kind':'http','url':'http://127.0.0.1:%d','secret':'whsec_%s'}",
                    server.getAddress().getPort(), "abcd".repeat(8)));
    return Debtor.paying(shop, processor, "card");
  }

  void setDown(boolean down) {
    isDown = down;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = json("{'status':'failed','failure_code':'insufficient_funds'}").getBytes(UTF_8);
      exchange.getRequestBody().readAllBytes();
      exchange.sendResponseHeaders(isDown ? 503 : 200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
