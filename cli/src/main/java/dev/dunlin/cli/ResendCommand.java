package dev.dunlin.cli;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiException;
import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.cli.listen.Forwarder;
import java.io.PrintWriter;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "resend",
    sortOptions = false,
    description = "Send an event again, to every enabled endpoint that subscribes to it.")
final class ResendCommand implements Callable<Integer> {
  @Parameters(paramLabel = "EVENT", description = "An event's id.")
  String event = "";

  @Option(names = "--endpoint", paramLabel = "ID", description = "Only to this endpoint.")
  @Nullable String endpoint;

  @Option(
      names = "--forward-to",
      paramLabel = "URL",
      converter = HttpUrlConverter.class,
      description = "Only to this URL, as listen would send it.")
  @Nullable URI target;

  @Mixin AccountOptions account = new AccountOptions();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    if (!event.matches("evt_\\w+")) {
      throw new ParameterException(
          spec.commandLine(), "EVENT must be an event's id, which starts with evt_");
    }
    if (endpoint != null && target != null) {
      throw new ParameterException(
          spec.commandLine(), "--endpoint cannot be combined with --forward-to");
    }
    ApiClient api = account.client();
    PrintWriter out = spec.commandLine().getOut();
    String path = "/v1/events/" + event;
    if (target != null) {
      JsonNode stored = api.getExactly(path);
      Forwarder.Result result =
          new Forwarder(target, account.key()).forward(stored, stored.required("type").asString());
      out.println(result.line());
      return result.succeeded() ? 0 : 1;
    }
    for (JsonNode delivery : resend(api, path)) {
      out.printf(
          "%s  %s  %s%n",
          delivery.required("id").asString(),
          delivery.required("webhook_endpoint_id").asString(),
          delivery.required("status").asString());
    }
    return 0;
  }

  private JsonNode resend(ApiClient api, String path) {
    try {
      return api.post(
              path + "/resend",
              endpoint == null ? Map.of() : Map.of("webhook_endpoint_id", endpoint))
          .required("data");
    } catch (ApiException refused) {
      if (refused.status() == 409 && endpoint == null) {
        throw new LaunchException(
            "No enabled endpoint subscribes to this event. To send it where listen would, add --forward-to.");
      }
      throw refused;
    }
  }
}
