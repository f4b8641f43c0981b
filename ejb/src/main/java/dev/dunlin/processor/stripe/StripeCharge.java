package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.stripe.model.Customer;
import com.stripe.model.PaymentIntent;
import com.stripe.param.PaymentIntentCaptureParams;
import com.stripe.param.PaymentIntentConfirmParams;
import com.stripe.param.PaymentIntentCreateParams;
import com.stripe.param.PaymentIntentListParams;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What can be said to Stripe about one attempt, which is one PaymentIntent there. */
final class StripeCharge {
  /** The name, in an intent's metadata, of the attempt's id. */
  static final String KEY = "dunlin_charge";

  static final String METHOD_GONE = "payment_method_detached";

  private static final Duration CLOCK_SKEW = Duration.ofDays(1);
  private static final Set<String> PARAMS_OF_THE_PAYMENT =
      Set.of("amount", "currency", "capture_method", "payment_method", "payment_method_types");

  private static final Outcome CANCELLED = new Outcome.Failed(null, Outcome.CANCELLED, false);
  private static final Outcome TOO_OLD =
      new Outcome.Unknown(
          "Stripe has no such payment, and it is too old to be sent again safely;"
              + " pay or void its invoice, or cancel its payment intent");

  private final StripeApi api;
  private final Gateway.ChargeCall call;
  private final SavedMethod method;

  StripeCharge(StripeApi api, Gateway.ChargeCall call) {
    this.api = api;
    this.call = call;
    this.method = SavedMethod.parse(call.token());
  }

  CompletableFuture<Outcome> send() {
    if (!StripeAmounts.knows(call.currency())) {
      return completedFuture(new Outcome.Failed(null, "currency_not_supported", false));
    }
    if (units(call.amountAtom()) == 0) {
      return completedFuture(new Outcome.Failed(null, Outcome.TOO_SMALL, false));
    }
    if (!IdempotencyKeyLifetime.maySend(call.firstSentAt())) {
      return lookUp().thenApply(found -> found.orElse(TOO_OLD));
    }
    PaymentIntentCreateParams params =
        intent()
            .setPaymentMethod(method.id())
            .setConfirm(true)
            .setOffSession(true)
            .setCaptureMethod(
                call.capture()
                    ? PaymentIntentCreateParams.CaptureMethod.AUTOMATIC
                    : PaymentIntentCreateParams.CaptureMethod.MANUAL)
            .build();
    return create(params)
        .thenApply(this::outcome)
        .exceptionallyCompose(thrown -> afterFailedSend(StripeFailure.in(thrown)));
  }

  CompletableFuture<Optional<Outcome>> lookUp() {
    return find().thenApply(found -> found.map(this::outcome));
  }

  CompletableFuture<Outcome> capture(long atoms) {
    return call.reference() != null
        ? capture(call.reference(), atoms)
        : existing().thenCompose(intent -> capture(intent.getId(), atoms));
  }

  CompletableFuture<Outcome> cancel() {
    return find().thenCompose(found -> found.map(this::cancel).orElseGet(this::withdraw));
  }

  /**
   * Confirms the same intent again now that the customer is there. Returns where to send them, if
   * the bank still wants to see them.
   */
  CompletableFuture<Optional<String>> authenticate(String returnUrl) {
    return existing()
        .thenCompose(
            intent ->
                IntentOutcomes.awaitsAuthentication(intent)
                    ? confirm(intent, returnUrl)
                    : completedFuture(intent))
        .thenApply(
            intent ->
                Optional.ofNullable(intent.getNextAction())
                    .map(PaymentIntent.NextAction::getRedirectToUrl)
                    .map(PaymentIntent.NextAction.RedirectToUrl::getUrl));
  }

  private CompletableFuture<PaymentIntent> confirm(PaymentIntent intent, String returnUrl) {
    PaymentIntentConfirmParams params =
        PaymentIntentConfirmParams.builder()
            .setPaymentMethod(method.id())
            .setOffSession(false)
            .setReturnUrl(returnUrl)
            .build();
    return api.askOnce(
            call.key() + "-authenticate",
            (v1, options) -> v1.paymentIntents().confirm(intent.getId(), params, options))
        .exceptionally(
            thrown -> {
              StripeFailure failure = StripeFailure.in(thrown);
              if (!failure.isDecline()) {
                throw failure;
              }
              return intent;
            });
  }

  /** Stripe captures an intent once at most, so this needs no key of its own. */
  private CompletableFuture<Outcome> capture(String id, long atoms) {
    PaymentIntentCaptureParams params =
        PaymentIntentCaptureParams.builder().setAmountToCapture(units(atoms)).build();
    return api.ask((v1, options) -> v1.paymentIntents().capture(id, params, options))
        .thenApply(this::outcome)
        .exceptionallyCompose(thrown -> afterFailedCapture(id, StripeFailure.in(thrown)));
  }

  private CompletableFuture<Outcome> afterFailedCapture(String id, StripeFailure failure) {
    return afterRefusal(id, failure)
        .thenApply(
            standing -> standing instanceof Outcome.Authorized ? failure.unknown() : standing);
  }

  private CompletableFuture<Outcome> afterFailedSend(StripeFailure failure) {
    if (failure.isDecline()) {
      PaymentIntent declined = failure.error().getPaymentIntent();
      return completedFuture(
          IntentOutcomes.ofDecline(declined == null ? null : declined.getId(), failure.error()));
    }
    if (!failure.isRefusal() && !failure.isKeyTaken()) {
      return completedFuture(failure.unknown());
    }
    // Refusing this send says nothing of an earlier one, so the payment is looked for first.
    return lookUp()
        .thenCompose(
            found ->
                found.isEmpty() && failure.isRefusal()
                    ? refused(failure)
                    : completedFuture(found.orElse(failure.unknown())));
  }

  /** Only a refusal of this payment or its method is a failure; one of the account is an outage. */
  private CompletableFuture<Outcome> refused(StripeFailure failure) {
    String code = failure.code();
    if (code.startsWith("amount_too_")) {
      return completedFuture(new Outcome.Failed(null, code, false));
    }
    return api.askFor((v1, options) -> v1.paymentMethods().retrieve(method.id(), options))
        .thenApply(
            found -> {
              if (found.filter(saved -> method.customer().equals(saved.getCustomer())).isEmpty()) {
                return new Outcome.Failed(null, METHOD_GONE, true);
              }
              return code.startsWith("payment_method_")
                      || PARAMS_OF_THE_PAYMENT.contains(
                          requireNonNullElse(failure.error().getParam(), ""))
                  ? new Outcome.Failed(null, code, false)
                  : failure.unknown();
            });
  }

  private CompletableFuture<Outcome> cancel(PaymentIntent intent) {
    Outcome standing = outcome(intent);
    return standing instanceof Outcome.Succeeded || standing instanceof Outcome.Failed
        ? completedFuture(standing)
        : cancel(intent.getId());
  }

  private CompletableFuture<Outcome> cancel(String id) {
    return api.ask((v1, options) -> v1.paymentIntents().cancel(id, options))
        .thenApply(this::outcome)
        .exceptionallyCompose(thrown -> afterRefusal(id, StripeFailure.in(thrown)));
  }

  /**
   * Stripe cannot cancel a key, so this takes the key up with an intent that has no method and is
   * never confirmed. Should the real request still arrive, Stripe refuses it as a reuse of the key.
   */
  private CompletableFuture<Outcome> withdraw() {
    if (IdempotencyKeyLifetime.isOver(call.firstSentAt())) {
      return completedFuture(CANCELLED);
    }
    return create(intent().putMetadata(IntentOutcomes.WITHDRAWN, "true").build())
        .thenCompose(
            placeholder ->
                cancel(placeholder.getId()).exceptionally(onlyUntidy -> outcome(placeholder)))
        .exceptionallyCompose(thrown -> afterFailedWithdrawal(StripeFailure.in(thrown)));
  }

  private CompletableFuture<Outcome> afterFailedWithdrawal(StripeFailure failure) {
    if (!failure.isRefusal() && !failure.isKeyTaken()) {
      throw failure;
    }
    // The real request has all of the placeholder's parameters, so a refusal holds for it too.
    Outcome ifAbsent = failure.isRefusal() ? CANCELLED : failure.unknown();
    return find().thenCompose(found -> found.map(this::cancel).orElse(completedFuture(ifAbsent)));
  }

  /** Stripe refuses to capture or cancel what has moved on, so this reads where to. */
  private CompletableFuture<Outcome> afterRefusal(String id, StripeFailure failure) {
    if (!failure.isRefusal()) {
      throw failure;
    }
    return retrieve(id).thenApply(this::outcome);
  }

  private CompletableFuture<PaymentIntent> existing() {
    return find()
        .thenApply(
            found -> found.orElseThrow(() -> StripeFailure.unusable("Stripe has no such payment")));
  }

  /** By listing, since Stripe's search lags and an empty result of it proves nothing. */
  private CompletableFuture<Optional<PaymentIntent>> find() {
    if (call.reference() != null) {
      return retrieve(call.reference()).thenApply(Optional::of);
    }
    return findAmong(method.customer())
        .thenCompose(
            found ->
                found.isPresent()
                    ? completedFuture(found)
                    : requireCustomer(api, method.customer()).thenApply(known -> found))
        .exceptionallyCompose(
            thrown -> {
              StripeFailure failure = StripeFailure.in(thrown);
              if (!failure.isMissing()) {
                throw failure;
              }
              // A deleted customer's payments are still in the account's own list.
              return requireCustomer(api, method.customer()).thenCompose(known -> findAmong(null));
            });
  }

  /** Stripe knows even a deleted customer. If it does not, finding nothing proves nothing. */
  static CompletableFuture<Customer> requireCustomer(StripeApi api, String customer) {
    return api.askFor((v1, options) -> v1.customers().retrieve(customer, options))
        .thenApply(
            found ->
                found.orElseThrow(
                    () ->
                        StripeFailure.unusable(
                            "Stripe does not know the customer, so the API key may be another account's")));
  }

  private CompletableFuture<Optional<PaymentIntent>> findAmong(@Nullable String customer) {
    PaymentIntentListParams.Builder params =
        PaymentIntentListParams.builder()
            .setCustomer(customer)
            .setLimit(StripeApi.PAGE)
            .setCreated(
                PaymentIntentListParams.Created.builder()
                    .setGte(call.firstSentAt().minus(CLOCK_SKEW).getEpochSecond())
                    .build());
    return api.<PaymentIntent>search(
        after ->
            (v1, options) ->
                v1.paymentIntents().list(params.setStartingAfter(after).build(), options),
        intent -> call.key().equals(StripeApi.tag(intent.getMetadata(), KEY)));
  }

  private PaymentIntentCreateParams.Builder intent() {
    return PaymentIntentCreateParams.builder()
        .setAmount(units(call.amountAtom()))
        .setCurrency(call.currency().code().toLowerCase(Locale.ROOT))
        .setCustomer(method.customer())
        .addPaymentMethodType(method.type())
        .putMetadata(KEY, call.key())
        .putAllMetadata(StripeReferences.metadata(call.callReference()));
  }

  private CompletableFuture<PaymentIntent> create(PaymentIntentCreateParams params) {
    return api.askOnce(call.key(), (v1, options) -> v1.paymentIntents().create(params, options));
  }

  private CompletableFuture<PaymentIntent> retrieve(String id) {
    return api.ask((v1, options) -> v1.paymentIntents().retrieve(id, options));
  }

  private Outcome outcome(PaymentIntent intent) {
    return IntentOutcomes.of(intent, call.currency());
  }

  private long units(long atoms) {
    return StripeAmounts.toUnits(atoms, call.currency());
  }
}
