package dev.dunlin.cli.listen;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Posts an event to a URL, as an endpoint in the standard format would get it. */
public final class Forwarder {
  /** What became of one event, and a line that says so. */
  public record Result(boolean succeeded, String line) {}

  private static final String API_VERSION = "2026-12-01";

  /** Long enough to stop at a breakpoint. */
  private static final int TIMEOUT_SECONDS = 60;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI target;
  private final String secret;

  /** The secret is a hash of the key, so it is the same in every run and gives nothing away. */
  public Forwarder(URI target, String apiKey) {
    this.target = target;
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(("dunlin listen " + apiKey).getBytes(UTF_8));
      secret = "whsec_" + Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  public String secret() {
    return secret;
  }

  /** The event is as the API shows it, and is sent under the given name. */
  public Result forward(JsonNode event, String name) throws InterruptedException {
    String id = event.required("id").asString();
    String about = id + "  " + name + "  ";
    long start = System.nanoTime();
    CompletableFuture<HttpResponse<Void>> call =
        http.sendAsync(signed(id, envelope(event, name)), HttpResponse.BodyHandlers.discarding());
    try {
      int status = call.get(TIMEOUT_SECONDS, TimeUnit.SECONDS).statusCode();
      return new Result(
          status / 100 == 2,
          about + status + " in " + Duration.ofNanos(System.nanoTime() - start).toMillis() + " ms");
    } catch (ExecutionException failure) {
      Throwable cause = failure.getCause();
      return new Result(
          false,
          about
              + "failed: "
              + (cause instanceof ConnectException ? "cannot connect to " + target : cause));
    } catch (TimeoutException slow) {
      call.cancel(true);
      return new Result(false, about + "failed: no answer in " + TIMEOUT_SECONDS + " seconds");
    }
  }

  private HttpRequest signed(String id, String body) {
    long seconds = Instant.now().getEpochSecond();
    try {
      return HttpRequest.newBuilder(target)
          .header("Content-Type", "application/json")
          .header("User-Agent", "Dunlin")
          .header("webhook-id", id)
          .header("webhook-timestamp", Long.toString(seconds))
          .header("webhook-signature", new Webhook(secret).sign(id, seconds, body))
          .POST(HttpRequest.BodyPublishers.ofString(body))
          .build();
    } catch (EmptyWebhookSecretException | WebhookSigningException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static String envelope(JsonNode event, String name) {
    ObjectNode envelope =
        JsonNodeFactory.instance
            .objectNode()
            .put("id", event.required("id").asString())
            .put("object", "event")
            .put("api_version", API_VERSION)
            .put("type", name)
            .put("created", Instant.parse(event.required("created_at").asString()).getEpochSecond())
            .put("livemode", event.required("livemode").asBoolean());
    JsonNode object = event.required("data");
    ObjectNode data = envelope.putObject("data").set("object", object);
    if (event.path("previous_data") instanceof ObjectNode before) {
      ObjectNode changed = data.putObject("previous_attributes");
      before
          .propertyStream()
          .filter(field -> !field.getValue().equals(object.get(field.getKey())))
          .forEach(field -> changed.set(field.getKey(), field.getValue()));
    }
    return envelope.toString();
  }
}
