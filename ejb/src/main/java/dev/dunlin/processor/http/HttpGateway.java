package dev.dunlin.processor.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.http.OutgoingUrl;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Capability;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Gateway.ChargeCall;
import dev.dunlin.processor.Gateway.RefundCall;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.ProcessorSettings;
import dev.dunlin.processor.call.CallBudget;
import dev.dunlin.processor.call.ProcessorClient;
import dev.dunlin.processor.call.ProcessorRequest;
import dev.dunlin.webhook.format.WebhookFormat;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the user's own gateway, signing each request the Standard Webhooks way. */
@ApplicationScoped
public class HttpGateway implements Gateway {
  private static final int LONGEST_ANSWER_BYTES = 64 * 1024;

  private static final int LONGEST_LIST_BYTES = 256 * 1024;

  @Inject GuardedHttpClient http;
  @Inject ProcessorClient client;

  @Override
  public ProcessorKind kind() {
    return ProcessorKind.HTTP;
  }

  @Override
  public void check(ProcessorSettings settings, boolean livemode) {
    settings.refuseIfSet("api_key", settings.apiKey());
    settings.refuseIfSet("webhook_secret", settings.webhookSecret());
    if (settings.url() == null || settings.secret() == null) {
      throw Refusal.missing(settings.url() == null ? "url" : "secret");
    }
    OutgoingUrl.check(settings.url(), "url", livemode, http.policy());
    if (settings.url().contains("?") || settings.url().contains("#")) {
      throw Refusal.invalid("url", "must have no query or fragment, since paths are added to it");
    }
    WebhookFormat.STANDARD.scheme().checkSecret(settings.secret());
  }

  /** The contract has no call for this, so the token stands for its own card. */
  @Override
  public Card describe(ProcessorConfig config, String token) {
    return new Card(
        token,
        "Saved with " + requireNonNullElse(config.settings().name(), "the gateway"),
        Digests.sha256Hex((config.processorId() + token).getBytes(UTF_8)).substring(0, 16));
  }

  @Override
  public CompletableFuture<Outcome> charge(ProcessorConfig config, ChargeCall call) {
    return post(
        config,
        "/charges",
        withReference(
            config,
            call.callReference(),
            Map.of(
                "key",
                call.key(),
                "token",
                call.token(),
                "amount_atom",
                call.amountAtom(),
                "currency",
                call.currency(),
                "capture",
                call.capture())));
  }

  @Override
  public CompletableFuture<Optional<Outcome>> lookUp(ProcessorConfig config, ChargeCall call) {
    return get(config, "/charges/" + call.key());
  }

  @Override
  public CompletableFuture<Outcome> capture(
      ProcessorConfig config, ChargeCall call, long amountAtom) {
    return post(config, "/charges/" + call.key() + "/capture", Map.of("amount_atom", amountAtom));
  }

  @Override
  public CompletableFuture<Outcome> cancel(ProcessorConfig config, ChargeCall call) {
    return post(
            config, "/charges/" + call.key() + "/cancel", Map.of("amount_atom", call.amountAtom()))
        // A gateway need not give a code for what it was asked to stop.
        .thenApply(
            outcome ->
                outcome instanceof Outcome.Failed failed && failed.code().equals("declined")
                    ? new Outcome.Failed(failed.reference(), Outcome.CANCELLED, false)
                    : outcome);
  }

  @Override
  public CompletableFuture<Outcome> refund(ProcessorConfig config, RefundCall call) {
    return post(
        config,
        "/refunds",
        withReference(
            config,
            call.callReference(),
            Map.of(
                "key",
                call.key(),
                "charge_key",
                call.chargeKey(),
                "amount_atom",
                call.amountAtom(),
                "currency",
                call.currency())));
  }

  @Override
  public CompletableFuture<Optional<Outcome>> lookUpRefund(
      ProcessorConfig config, RefundCall call) {
    return get(config, "/refunds/" + call.key());
  }

  /** A gateway need not have this route. Without it, the refund is reported as it stands. */
  @Override
  public CompletableFuture<Outcome> cancelRefund(ProcessorConfig config, RefundCall call) {
    return post(config, "/refunds/" + call.key() + "/cancel", Map.of())
        .thenCompose(
            outcome ->
                outcome instanceof Outcome.Unknown
                    ? lookUpRefund(config, call).thenApply(found -> found.orElse(outcome))
                    : CompletableFuture.completedFuture(outcome));
  }

  @Override
  public boolean keepsReferences(ProcessorConfig config) {
    return config.settings().declares(Capability.REFERENCES);
  }

  @Override
  public CompletableFuture<List<Found>> chargesUnder(
      ProcessorConfig config, String callReference, List<String> tokens) {
    return list(config, "/charges", callReference, null);
  }

  @Override
  public CompletableFuture<List<Found>> refundsUnder(ProcessorConfig config, RefundsOf refunds) {
    return refunds.callReferences().stream()
        .map(reference -> list(config, "/refunds", reference, refunds.chargeKey()))
        .reduce(
            CompletableFuture.completedFuture(List.of()),
            (some, more) ->
                some.thenCombine(
                    more,
                    (first, second) -> Stream.concat(first.stream(), second.stream()).toList()));
  }

  @Override
  public List<ProcessorEvent> interpret(ProcessorConfig config, byte[] body) {
    return GatewayAnswers.events(body);
  }

  private Map<String, ?> withReference(
      ProcessorConfig config, @Nullable String reference, Map<String, ?> body) {
    Map<String, Object> fields = new HashMap<>(body);
    if (reference != null && keepsReferences(config)) {
      fields.put("reference", reference);
    }
    return fields;
  }

  /** A reference has no character that a URL would need escaped. */
  private CompletableFuture<List<Found>> list(
      ProcessorConfig config, String path, String reference, @Nullable String chargeKey) {
    return send(config, "GET", path + "?reference=" + reference, new byte[0], LONGEST_LIST_BYTES)
        .thenApply(
            result -> GatewayAnswers.found(result, config.processorId(), reference, chargeKey));
  }

  private CompletableFuture<Outcome> post(
      ProcessorConfig config, String path, Map<String, ?> body) {
    // Sorted, so that a key that is sent again has the same bytes on every node.
    return send(
            config,
            "POST",
            path,
            Json.write(new TreeMap<>(body)).getBytes(UTF_8),
            LONGEST_ANSWER_BYTES)
        .thenApply(GatewayAnswers::outcome);
  }

  private CompletableFuture<Optional<Outcome>> get(ProcessorConfig config, String path) {
    return send(config, "GET", path, new byte[0], LONGEST_ANSWER_BYTES)
        .thenApply(
            result ->
                result instanceof CallResult.Answered answer && answer.status() == 404
                    ? Optional.empty()
                    : Optional.of(GatewayAnswers.outcome(result)));
  }

  private CompletableFuture<CallResult> send(
      ProcessorConfig config, String method, String path, byte[] body, int keptBytes) {
    ProcessorSettings settings = config.settings();
    URI url = URI.create(requireNonNull(settings.url()).replaceFirst("/$", "") + path);
    Supplier<Map<String, String>> signature =
        () ->
            WebhookFormat.STANDARD
                .scheme()
                .sign(Ids.next("msg"), body, requireNonNull(settings.secret()), WallClock.now());
    return client.send(
        config,
        new ProcessorRequest(method, url, signature, body, keptBytes),
        new CallBudget(settings.timeout(), config.isForRequest()));
  }
}
