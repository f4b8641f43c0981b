package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;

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
import org.jspecify.annotations.Nullable;

/** What can be said to Stripe about one attempt, which is one PaymentIntent there. */
final class StripeCharge {
  /** The name, in an intent's metadata, of the attempt's id. */
  static final String KEY = "dunlin_charge";

  static final String METHOD_GONE = "payment_method_detached";

  private static final Duration CLOCK_SKEW = Duration.ofDays(1);
  private static final Set<String> PARAMS_OF_THE_PAYMENT =
      Set.of("amount", "currency", "capture_method", "payment_method", "payment_method_types");

  private final StripeApi api;
  private final Gateway.ChargeCall call;
  private final SavedMethod method;

  StripeCharge(StripeApi api, Gateway.ChargeCall call) {
    this.api = api;
    this.call = call;
    this.method = SavedMethod.parse(call.token());
  }

  Outcome send() {
    if (!StripeAmounts.knows(call.currency())) {
      return new Outcome.Failed(null, "currency_not_supported", false);
    }
    if (units(call.amountAtom()) == 0) {
      return new Outcome.Failed(null, Outcome.TOO_SMALL, false);
    }
    if (!IdempotencyKeyLifetime.maySend(call.firstSentAt())) {
      return lookUp()
          .orElse(
              new Outcome.Unknown(
                  "Stripe has no such payment, and it is too old to be sent again safely;"
                      + " pay or void its invoice, or cancel its payment intent"));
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
    try {
      return outcome(create(params));
    } catch (StripeFailure failure) {
      return afterFailedSend(failure);
    }
  }

  Optional<Outcome> lookUp() {
    return find().map(this::outcome);
  }

  Outcome capture(long atoms) {
    String id = call.reference() != null ? call.reference() : existing().getId();
    PaymentIntentCaptureParams params =
        PaymentIntentCaptureParams.builder().setAmountToCapture(units(atoms)).build();
    try {
      // Stripe captures an intent once at most, so this needs no key of its own.
      return outcome(api.call((v1, options) -> v1.paymentIntents().capture(id, params, options)));
    } catch (StripeFailure failure) {
      Outcome standing = afterRefusal(id, failure);
      return standing instanceof Outcome.Authorized ? failure.unknown() : standing;
    }
  }

  Outcome cancel() {
    return find().map(this::cancel).orElseGet(this::withdraw);
  }

  /**
   * Confirms the same intent again now that the customer is there. Returns where to send them, if
   * the bank still wants to see them.
   */
  Optional<String> authenticate(String returnUrl) {
    PaymentIntent intent = existing();
    if (IntentOutcomes.awaitsAuthentication(intent)) {
      String id = intent.getId();
      PaymentIntentConfirmParams params =
          PaymentIntentConfirmParams.builder()
              .setPaymentMethod(method.id())
              .setOffSession(false)
              .setReturnUrl(returnUrl)
              .build();
      try {
        intent =
            api.once(
                call.key() + "-authenticate",
                (v1, options) -> v1.paymentIntents().confirm(id, params, options));
      } catch (StripeFailure failure) {
        if (!failure.isDecline()) {
          throw failure;
        }
      }
    }
    return Optional.ofNullable(intent.getNextAction())
        .map(PaymentIntent.NextAction::getRedirectToUrl)
        .map(PaymentIntent.NextAction.RedirectToUrl::getUrl);
  }

  private Outcome afterFailedSend(StripeFailure failure) {
    if (failure.isDecline()) {
      PaymentIntent declined = failure.error().getPaymentIntent();
      return IntentOutcomes.ofDecline(declined == null ? null : declined.getId(), failure.error());
    }
    // Refusing this send says nothing of an earlier one, so the payment is looked for first.
    return failure.isRefusal() || failure.isKeyTaken()
        ? lookUp().orElseGet(() -> failure.isRefusal() ? refused(failure) : failure.unknown())
        : failure.unknown();
  }

  /** Only a refusal of this payment or its method is a failure; one of the account is an outage. */
  private Outcome refused(StripeFailure failure) {
    String code = failure.code();
    if (code.startsWith("amount_too_")) {
      return new Outcome.Failed(null, code, false);
    }
    boolean isAttached =
        api.find((v1, options) -> v1.paymentMethods().retrieve(method.id(), options))
            .filter(found -> method.customer().equals(found.getCustomer()))
            .isPresent();
    if (!isAttached) {
      return new Outcome.Failed(null, METHOD_GONE, true);
    }
    return code.startsWith("payment_method_")
            || PARAMS_OF_THE_PAYMENT.contains(requireNonNullElse(failure.error().getParam(), ""))
        ? new Outcome.Failed(null, code, false)
        : failure.unknown();
  }

  private Outcome cancel(PaymentIntent intent) {
    Outcome standing = outcome(intent);
    return standing instanceof Outcome.Succeeded || standing instanceof Outcome.Failed
        ? standing
        : cancel(intent.getId());
  }

  private Outcome cancel(String id) {
    try {
      return outcome(api.call((v1, options) -> v1.paymentIntents().cancel(id, options)));
    } catch (StripeFailure failure) {
      return afterRefusal(id, failure);
    }
  }

  /**
   * Stripe cannot cancel a key, so this takes the key up with an intent that has no method and is
   * never confirmed. Should the real request still arrive, Stripe refuses it as a reuse of the key.
   */
  private Outcome withdraw() {
    Outcome cancelled = new Outcome.Failed(null, Outcome.CANCELLED, false);
    if (IdempotencyKeyLifetime.isOver(call.firstSentAt())) {
      return cancelled;
    }
    PaymentIntent placeholder;
    try {
      placeholder = create(intent().putMetadata(IntentOutcomes.WITHDRAWN, "true").build());
    } catch (StripeFailure failure) {
      if (!failure.isRefusal() && !failure.isKeyTaken()) {
        throw failure;
      }
      // The real request has all of the placeholder's parameters, so a refusal holds for it too.
      return find().map(this::cancel).orElse(failure.isRefusal() ? cancelled : failure.unknown());
    }
    try {
      return cancel(placeholder.getId());
    } catch (StripeFailure onlyUntidy) {
      return outcome(placeholder);
    }
  }

  /** Stripe refuses to capture or cancel what has moved on, so this reads where to. */
  private Outcome afterRefusal(String id, StripeFailure failure) {
    if (!failure.isRefusal()) {
      throw failure;
    }
    return outcome(retrieve(id));
  }

  private PaymentIntent existing() {
    return find().orElseThrow(() -> StripeFailure.unusable("Stripe has no such payment"));
  }

  /** By listing, since Stripe's search lags and an empty result of it proves nothing. */
  private Optional<PaymentIntent> find() {
    if (call.reference() != null) {
      return Optional.of(retrieve(call.reference()));
    }
    try {
      Optional<PaymentIntent> found = findAmong(method.customer());
      if (found.isEmpty()) {
        requireCustomer();
      }
      return found;
    } catch (StripeFailure failure) {
      if (!failure.isMissing()) {
        throw failure;
      }
      // A deleted customer's payments are still in the account's own list.
      requireCustomer();
      return findAmong(null);
    }
  }

  /** Stripe knows even a deleted customer. If it does not, finding nothing proves nothing. */
  private void requireCustomer() {
    if (api.find((v1, options) -> v1.customers().retrieve(method.customer(), options)).isEmpty()) {
      throw StripeFailure.unusable(
          "Stripe does not know the customer, so the API key may be another account's");
    }
  }

  private Optional<PaymentIntent> findAmong(@Nullable String customer) {
    PaymentIntentListParams.Builder params =
        PaymentIntentListParams.builder()
            .setCustomer(customer)
            .setLimit(StripeApi.PAGE)
            .setCreated(
                PaymentIntentListParams.Created.builder()
                    .setGte(call.firstSentAt().minus(CLOCK_SKEW).getEpochSecond())
                    .build());
    return api.<PaymentIntent>list(
            after ->
                (v1, options) ->
                    v1.paymentIntents().list(params.setStartingAfter(after).build(), options))
        .filter(intent -> call.key().equals(StripeApi.tag(intent.getMetadata(), KEY)))
        .findFirst();
  }

  private PaymentIntentCreateParams.Builder intent() {
    return PaymentIntentCreateParams.builder()
        .setAmount(units(call.amountAtom()))
        .setCurrency(call.currency().code().toLowerCase(Locale.ROOT))
        .setCustomer(method.customer())
        .addPaymentMethodType(method.type())
        .putMetadata(KEY, call.key());
  }

  private PaymentIntent create(PaymentIntentCreateParams params) {
    return api.once(call.key(), (v1, options) -> v1.paymentIntents().create(params, options));
  }

  private PaymentIntent retrieve(String id) {
    return api.call((v1, options) -> v1.paymentIntents().retrieve(id, options));
  }

  private Outcome outcome(PaymentIntent intent) {
    return IntentOutcomes.of(intent, call.currency());
  }

  private long units(long atoms) {
    return StripeAmounts.toUnits(atoms, call.currency());
  }
}
