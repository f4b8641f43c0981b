package dev.dunlin.cli;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.TemporaryEndpoint;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "receive",
    sortOptions = false,
    description = "Print and verify the sandbox account's webhooks as they arrive.")
final class ReceiveCommand implements Callable<Integer> {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data directory (default: ${DEFAULT-VALUE}).")
  Path data = Path.of(".dunlin");

  @Option(
      names = "--events",
      paramLabel = "TYPE",
      split = ",",
      defaultValue = "*",
      description = "The event types to receive, such as invoice.* (default: all).")
  List<String> events;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = PortConverter.class,
      description = "The loopback port to listen on (default: any free one).")
  int port;

  @Option(names = "--json", description = "Print each webhook's body too.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    Foreground.run(this::receiveUntilInterrupted);
    return 0;
  }

  private void receiveUntilInterrupted() throws IOException, InterruptedException {
    Credentials credentials = Credentials.read(data.resolve(Credentials.FILE_NAME));
    ApiClient account = new ApiClient(credentials.baseUrl(), credentials.apiKey());
    if (!account.isReady()) {
      throw new LaunchException(
          "Dunlin is not ready at " + credentials.baseUrl() + ". Start it with ./dunlin run.");
    }
    Ports.requireFree(Ports.LOOPBACK, port);
    try (WebhookReceiver receiver = new WebhookReceiver(port, this::print);
        TemporaryEndpoint endpoint = new TemporaryEndpoint(account, receiver, events)) {
      System.out.printf(
          """
          Receiving webhooks at %s, as endpoint %s
          Try:  curl -H 'Authorization: Bearer %s' -d name=Acme %s/v1/customers
          Press Ctrl-C to stop and remove the endpoint.
          """,
          receiver.url(),
          endpoint.id(),
          Terminal.isOutput() ? credentials.apiKey() : "YOUR_KEY",
          credentials.baseUrl());
      new CountDownLatch(1).await();
    }
  }

  private void print(ReceivedWebhook webhook) {
    if (!webhook.verified()) {
      System.out.println("Refused a request whose signature did not verify");
      return;
    }
    System.out.printf(
        "%s  %s  %s  signature verified%n",
        webhook.id(), webhook.type(), webhook.object().path("id").asString(""));
    if (json) {
      System.out.println(webhook.json().toPrettyString());
    }
  }
}
