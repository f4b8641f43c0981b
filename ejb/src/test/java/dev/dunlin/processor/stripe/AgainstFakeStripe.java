package dev.dunlin.processor.stripe;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.http.CallResult;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorSettings;
import dev.dunlin.processor.call.CallBudget;
import dev.dunlin.processor.call.ProcessorRequest;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import dev.dunlin.processor.stripe.fake.StripeBook;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;

/** The adapter and the real stripe-java, talking to the fake with no server around them. */
abstract class AgainstFakeStripe {
  static final CurrencyCode USD = new CurrencyCode("USD");
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final FakeStripe stripe = new FakeStripe();
  final StripeBook book = stripe.book();
  final StripeGateway gateway =
      new StripeGateway() {
        {
          hold = new Hold();
        }

        @Override
        HttpTransport wire() {
          return AgainstFakeStripe::send;
        }
      };
  final ProcessorConfig config = configOf(stripe, FakeStripe.API_KEY);

  @AfterEach
  void stop() {
    stripe.close();
  }

  ProcessorConfig configOf(FakeStripe account, String apiKey) {
    ProcessorSettings settings =
        Json.read(
            Json.write(Map.of("kind", "stripe", "url", account.url() + "/", "api_key", apiKey)),
            ProcessorSettings.class);
    return new ProcessorConfig("acct_1", "psp_1", false, settings, gateway, false);
  }

  /** The token of a card that acts so. */
  String saved(String acts) {
    return gateway.describe(config, stripe.customers().card(acts)).token();
  }

  Gateway.ChargeCall charge(String acts) {
    return charge(saved(acts), 1000, USD, true);
  }

  static Gateway.ChargeCall charge(
      String token, long atoms, CurrencyCode currency, boolean capture) {
    return new Gateway.ChargeCall(
        Ids.next("ch"), token, atoms, currency, capture, Instant.now(), null, null);
  }

  static Instant hoursAgo(int hours) {
    return Instant.now().minus(Duration.ofHours(hours)).minusSeconds(60);
  }

  Gateway.RefundCall refundOf(Gateway.ChargeCall charge, long atoms) {
    String intent = gateway.charge(config, charge).join().reference();
    return new Gateway.RefundCall(
        Ids.next("re"), charge.key(), intent, atoms, charge.currency(), Instant.now(), null, null);
  }

  /** An outcome in a few words. */
  static String said(Outcome outcome) {
    if (outcome instanceof Outcome.Failed failed) {
      return "Failed " + failed.code() + (failed.isHardDecline() ? " hard" : "");
    }
    return outcome instanceof Outcome.Succeeded succeeded
        ? "Succeeded " + succeeded.amountAtom()
        : outcome.getClass().getSimpleName();
  }

  static String said(Optional<Outcome> found) {
    return found.map(AgainstFakeStripe::said).orElse("none");
  }

  private static CompletableFuture<CallResult> send(
      ProcessorConfig config, ProcessorRequest call, CallBudget budget) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(call.url()).timeout(config.settings().timeout());
    call.headers()
        .get()
        .forEach(
            request.method(call.method(), HttpRequest.BodyPublishers.ofByteArray(call.body()))
                ::header);
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .handle(
            (answer, failure) -> {
              if (failure != null) {
                return new CallResult.Unanswered(failure);
              }
              Map<String, String> got = new HashMap<>();
              answer.headers().map().forEach((name, values) -> got.put(name, values.get(0)));
              return new CallResult.Answered(answer.statusCode(), answer.body(), got);
            });
  }
}
