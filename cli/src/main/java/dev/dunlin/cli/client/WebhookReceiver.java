package dev.dunlin.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.function.Consumer;

/**
 * Listens on loopback, and checks each webhook with the Standard Webhooks library. It answers 204
 * to one that verifies and 400 to any other, once the listener has seen it. The listener is called
 * by one thread.
 */
public final class WebhookReceiver implements AutoCloseable {
  private static final int BACKLOG = 256;

  private final String secret = Secrets.webhookSecret();
  private final Webhook verifier;
  private final Consumer<ReceivedWebhook> listener;
  private final HttpServer server;

  /** Listens on any free port. */
  public WebhookReceiver(Consumer<ReceivedWebhook> listener) throws IOException {
    this(0, listener);
  }

  public WebhookReceiver(int port, Consumer<ReceivedWebhook> listener) throws IOException {
    this.verifier = verifierFor(secret);
    this.listener = listener;
    this.server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), BACKLOG);
    server.createContext("/", this::receive);
    server.start();
  }

  public URI url() {
    return URI.create(
        "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/webhooks");
  }

  /** The secret to give the endpoint. Made here, so that the very first webhook can be checked. */
  public String secret() {
    return secret;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      HttpHeaders headers = HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true);
      boolean verified = verifies(body, headers);
      listener.accept(new ReceivedWebhook(headers, body, verified));
      exchange.sendResponseHeaders(verified ? 204 : 400, -1);
    }
  }

  private boolean verifies(String body, HttpHeaders headers) {
    try {
      verifier.verify(body, headers.map());
      return true;
    } catch (WebhookVerificationException forged) {
      return false;
    }
  }

  private static Webhook verifierFor(String secret) {
    try {
      return new Webhook(secret);
    } catch (EmptyWebhookSecretException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
