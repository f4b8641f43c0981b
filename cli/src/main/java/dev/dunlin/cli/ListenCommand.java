package dev.dunlin.cli;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.EventCatalogue;
import dev.dunlin.cli.client.EventFeed;
import dev.dunlin.cli.listen.EventFilter;
import dev.dunlin.cli.listen.Forwarder;
import dev.dunlin.cli.listen.Listener;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "listen",
    sortOptions = false,
    description =
        "Forward an account's events to a URL, as signed webhooks, and print each result.")
final class ListenCommand implements Callable<Integer> {
  @Option(
      names = "--forward-to",
      paramLabel = "URL",
      required = true,
      converter = HttpUrlConverter.class,
      description = "Your handler, such as localhost:3000/webhooks.")
  URI target;

  @Option(
      names = "--events",
      paramLabel = "TYPE",
      split = ",",
      defaultValue = "*",
      description = "The event types to forward, such as invoice.* (default: all).")
  List<String> events;

  @Mixin AccountOptions account = new AccountOptions();

  @Override
  public Integer call() throws IOException {
    ApiClient api = account.client();
    EventFilter filter = new EventFilter(events, EventCatalogue.of(api));
    Forwarder forwarder = new Forwarder(target, account.key());
    Listener listener =
        new Listener(EventFeed.fromNow(api), filter, forwarder, System.out::println);
    filter
        .unknown()
        .forEach(
            name ->
                System.out.println("Note: " + name + " matches none of Dunlin's own event types."));
    System.out.printf(
        """
        Forwarding events to %s, signed in the standard format.
        The signing secret is %s
        Ready. Press Ctrl-C to stop.
        """,
        target, forwarder.secret());
    Foreground.run(listener::run);
    return 0;
  }
}
