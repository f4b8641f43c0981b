package dev.dunlin.processor.stripe;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.http.GuardedHttpClient;
import dev.dunlin.platform.http.OutgoingUrl;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Gateway.ChargeCall;
import dev.dunlin.processor.Gateway.EventPage;
import dev.dunlin.processor.Gateway.RefundCall;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.ProcessorSettings;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.call.ProcessorClient;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Charges through a Stripe account. An outage or a bad key is never reported as a decline. */
@ApplicationScoped
public class StripeGateway implements Gateway {
  /**
   * What Stripe's page for saving a card needs.
   *
   * @param earlierToken one of the customer's methods on this processor, to keep the new one beside
   */
  public record CardSetup(
      String customerId,
      @Nullable String email,
      @Nullable String earlierToken,
      String successUrl,
      @Nullable String cancelUrl) {}

  /** A page at Stripe. Whoever has its URL can use it. */
  public record HostedPage(String id, String url, Instant expiresAt) {}

  @Inject GuardedHttpClient http;
  @Inject ProcessorClient client;
  @Inject Hold hold;

  @Override
  public ProcessorKind kind() {
    return ProcessorKind.STRIPE;
  }

  @Override
  public void check(ProcessorSettings settings, boolean livemode) {
    settings.refuseIfSet("secret", settings.secret());
    settings.refuseIfSet("capabilities", settings.capabilities());
    if (settings.apiKey() == null) {
      throw Refusal.missing("api_key");
    }
    String mode = livemode ? "live" : "test";
    if (!settings.apiKey().matches("[sr]k_" + mode + "_\\w+")) {
      throw Refusal.invalid(
          "api_key",
          "must be a secret or restricted %s key of Stripe's, since this is a %s account"
              .formatted(mode, livemode ? "live" : "sandbox"));
    }
    if (settings.webhookSecret() != null
        && !settings.webhookSecret().matches("whsec_\\p{Graph}+")) {
      throw Refusal.invalid("webhook_secret", "must be the signing secret of a Stripe endpoint");
    }
    if (settings.url() != null) {
      OutgoingUrl.check(settings.url(), "url", livemode, http.policy());
      if (!settings.url().matches("[^?#]*")) {
        throw Refusal.invalid("url", "must be a base URL, with no query or fragment");
      }
    }
  }

  @Override
  public Card describe(ProcessorConfig config, String token) {
    return orUnavailable(() -> new StripeVault(api(config)).describe(token));
  }

  /** A Stripe customer's saved methods, the one to charge by default first. */
  public List<Card> methodsOf(ProcessorConfig config, String stripeCustomerId) {
    return orUnavailable(() -> new StripeVault(api(config)).methodsOf(stripeCustomerId));
  }

  public HostedPage openCardSetup(ProcessorConfig config, CardSetup setup) {
    return orUnavailable(() -> new StripeVault(api(config)).openPage(config.processorId(), setup));
  }

  /** Where the customer confirms a charge that waits for them; empty if it no longer does. */
  public Optional<String> authenticate(ProcessorConfig config, ChargeCall call, String returnUrl) {
    // Confirming takes the money at once, if the bank no longer asks for the customer.
    if (hold.isOn()) {
      throw new ProcessorUnavailable("payments are on hold");
    }
    return orUnavailable(
        () -> StripeApi.await(new StripeCharge(api(config), call).authenticate(returnUrl)));
  }

  @Override
  public CompletableFuture<Outcome> charge(ProcessorConfig config, ChargeCall call) {
    return orUnknown(chargeAt(config, call).send());
  }

  @Override
  public CompletableFuture<Optional<Outcome>> lookUp(ProcessorConfig config, ChargeCall call) {
    return foundOrUnknown(chargeAt(config, call).lookUp());
  }

  @Override
  public CompletableFuture<Outcome> capture(
      ProcessorConfig config, ChargeCall call, long amountAtom) {
    return orUnknown(chargeAt(config, call).capture(amountAtom));
  }

  @Override
  public CompletableFuture<Outcome> cancel(ProcessorConfig config, ChargeCall call) {
    return orUnknown(chargeAt(config, call).cancel());
  }

  @Override
  public CompletableFuture<Outcome> refund(ProcessorConfig config, RefundCall call) {
    return orUnknown(refundAt(config, call).send());
  }

  @Override
  public CompletableFuture<Optional<Outcome>> lookUpRefund(
      ProcessorConfig config, RefundCall call) {
    return foundOrUnknown(refundAt(config, call).lookUp());
  }

  @Override
  public CompletableFuture<Outcome> cancelRefund(ProcessorConfig config, RefundCall call) {
    return orUnknown(refundAt(config, call).cancel());
  }

  @Override
  public boolean keepsReferences(ProcessorConfig config) {
    return true;
  }

  @Override
  public CompletableFuture<List<Found>> chargesUnder(
      ProcessorConfig config, String callReference, List<String> tokens) {
    return listedOrUnavailable(referencesAt(config).charges(callReference, tokens));
  }

  @Override
  public CompletableFuture<List<Found>> refundsUnder(ProcessorConfig config, RefundsOf refunds) {
    return listedOrUnavailable(referencesAt(config).refunds(refunds));
  }

  @Override
  public List<ProcessorEvent> interpret(ProcessorConfig config, byte[] body) {
    return orUnavailable(() -> new StripeEventReader(api(config), config.processorId()).of(body));
  }

  @Override
  public EventPage eventsAfter(ProcessorConfig config, @Nullable String cursor, Instant since) {
    return orUnavailable(() -> new StripeEventList(() -> api(config)).after(cursor, since));
  }

  HttpTransport wire() {
    return client::send;
  }

  private StripeApi api(ProcessorConfig config) {
    return StripeApi.blocking(wire(), config);
  }

  private StripeCharge chargeAt(ProcessorConfig config, ChargeCall call) {
    return new StripeCharge(StripeApi.of(wire(), config), call);
  }

  private StripeRefund refundAt(ProcessorConfig config, RefundCall call) {
    return new StripeRefund(StripeApi.of(wire(), config), call);
  }

  private StripeReferences referencesAt(ProcessorConfig config) {
    return new StripeReferences(StripeApi.of(wire(), config), config.processorId());
  }

  private static CompletableFuture<List<Found>> listedOrUnavailable(
      CompletableFuture<List<Found>> list) {
    return list.exceptionally(
        thrown -> {
          throw new ProcessorUnavailable(StripeFailure.in(thrown).reason());
        });
  }

  private static CompletableFuture<Outcome> orUnknown(CompletableFuture<Outcome> exchange) {
    return exchange.exceptionally(thrown -> StripeFailure.in(thrown).unknown());
  }

  private static CompletableFuture<Optional<Outcome>> foundOrUnknown(
      CompletableFuture<Optional<Outcome>> exchange) {
    return exchange.exceptionally(thrown -> Optional.of(StripeFailure.in(thrown).unknown()));
  }

  private static <T> T orUnavailable(Supplier<T> exchange) {
    try {
      return exchange.get();
    } catch (StripeFailure failure) {
      throw new ProcessorUnavailable(failure.reason());
    }
  }
}
