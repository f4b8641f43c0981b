package dev.dunlin.processor.stripe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.processor.Gateway.ChargeCall;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.stripe.fake.FakeStripe;
import dev.dunlin.processor.stripe.fake.FakeStripe.Fault;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StripeChargeTest extends AgainstFakeStripe {
  @Test
  void aChargeIsOneOffSessionRequestUnderItsOwnKeyWithNoTelemetry() {
    ChargeCall call = charge("ok");

    gateway.charge(config, call).join();

    assertThat(stripe.requests()).hasSize(2);
    FakeStripe.Request sent = stripe.requests().get(1);
    assertThat(sent.params())
        .containsEntry("off_session", "true")
        .containsEntry("metadata[dunlin_charge]", call.key());
    assertThat(sent.headers())
        .containsEntry("idempotency-key", call.key())
        .containsEntry("stripe-version", "2025-12-15.clover")
        .doesNotContainKeys("x-stripe-client-telemetry", "x-stripe-client-user-agent");
  }

  @ParameterizedTest
  @CsvSource({
    "ok, Succeeded 1000",
    "pending, Pending",
    "authentication_required, RequiresAction",
    "insufficient_funds, Failed insufficient_funds",
    "do_not_honor, Failed do_not_honor",
    "do_not_honor do_not_try_again, Failed do_not_honor hard",
    "expired_card, Failed expired_card hard",
    "highest_risk_level, Failed highest_risk_level hard",
    "incorrect_number, Failed incorrect_number hard",
    "lost_card, Failed lost_card hard",
    "pickup_card, Failed pickup_card hard",
    "revocation_of_all_authorizations, Failed revocation_of_all_authorizations hard",
    "revocation_of_authorization, Failed revocation_of_authorization hard",
    "stolen_card, Failed stolen_card hard",
    "transaction_not_allowed, Failed transaction_not_allowed hard"
  })
  void theAnswerItsReplayAndALookUpAgree(String acts, String outcome) {
    ChargeCall call = charge(acts);

    Outcome first = gateway.charge(config, call).join();

    assertThat(said(first)).isEqualTo(outcome);
    assertThat(gateway.charge(config, call).join()).isEqualTo(first);
    assertThat(gateway.lookUp(config, call).join()).contains(first);
    assertThat(book.cardAttempts()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "1000, USD, 1000, 1000",
    "980, JPY, 980, 980",
    "500, ISK, 50000, 500",
    "500, UGX, 50000, 500",
    "250000, MGA, 2500, 250000",
    "250099, MGA, 2500, 250000",
    "5120, KWD, 5120, 5120",
    "5129, KWD, 5120, 5120"
  })
  void amountsAreSentInStripesUnitsAndNeverRoundedUp(
      long atoms, CurrencyCode currency, long units, long taken) {
    ChargeCall call = charge(saved("ok"), atoms, currency, true);

    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Succeeded " + taken);
    assertThat(said(gateway.refund(config, refundOf(call, atoms)).join()))
        .isEqualTo("Succeeded " + taken);
    assertThat(book.taken()).containsExactly(units);
    assertThat(book.refunded()).containsExactly(units);
  }

  @ParameterizedTest
  @CsvSource({
    "49, USD, amount_too_small",
    "99, MGA, amount_too_small",
    "100000000, USD, amount_too_large",
    "1000, CUP, invalid_request",
    "5000000, USDC, currency_not_supported"
  })
  void aPaymentThatStripeCannotTakeFails(long atoms, CurrencyCode currency, String code) {
    assertThat(said(gateway.charge(config, charge(saved("ok"), atoms, currency, true)).join()))
        .isEqualTo("Failed " + code);
  }

  @ParameterizedTest
  @CsvSource({
    "409, idempotency_error, idempotency_key_in_use,",
    "429, invalid_request_error, rate_limit,",
    "400, invalid_request_error, rate_limit,",
    "401, invalid_request_error, api_key_expired,",
    "403, invalid_request_error, secret_key_required,",
    "400, invalid_request_error, testmode_charges_only,",
    "503, api_error, unavailable, false",
    "402, card_error, processing_error, true",
    "400, invalid_request_error, amount_too_small, true"
  })
  void anAnswerThatIsNotStoredIsUnknownAndTheSameKeyThenWorks(
      int status, String type, String code, @Nullable String shouldRetry) {
    ChargeCall call = charge("ok");
    stripe.refuseNextPost(
        status,
        type,
        code,
        shouldRetry == null ? Map.of() : Map.of("Stripe-Should-Retry", shouldRetry));

    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Unknown");
    assertThat(book.taken()).as("stripe-java has not retried").isEmpty();

    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Succeeded 1000");
    assertThat(book.taken()).containsExactly(1000L);
  }

  @ParameterizedTest
  @CsvSource({
    "502, <html>Bad gateway</html>",
    "404, Not found",
    "402, ''",
    "200, ''",
    "200, {}",
    "200, '{\"id\":\"pi_1\",\"status\":\"succ'"
  })
  void anAnswerThatIsNotStripesTellsNothing(int status, String body) {
    ChargeCall call = charge("ok");
    stripe.answerAll(status, body);

    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Unknown");
    assertThat(said(gateway.lookUp(config, call).join())).isEqualTo("Unknown");
    assertThat(said(gateway.cancel(config, aged(call, 25)).join())).isEqualTo("Unknown");
  }

  @Test
  void aBadKeyIsUnknownAndIsNotQuoted() {
    ProcessorConfig revoked = configOf(stripe, "sk_test_revoked");

    assertThat(gateway.charge(revoked, charge("ok")).join())
        .isEqualTo(new Outcome.Unknown("Stripe answered 401 invalid_request_error"));
    assertThatThrownBy(() -> gateway.describe(revoked, "pm_1"))
        .isInstanceOf(ProcessorUnavailable.class)
        .hasMessageNotContaining("revoked")
        .hasNoCause();
  }

  @Test
  void anotherAccountsKeyNeitherDeclinesNorCancels() {
    ChargeCall call = charge("ok");
    try (FakeStripe other = new FakeStripe()) {
      ProcessorConfig wrong = configOf(other, FakeStripe.API_KEY);

      assertThat(said(gateway.charge(wrong, call).join())).isEqualTo("Unknown");
      assertThat(said(gateway.lookUp(wrong, call).join())).isEqualTo("Unknown");
      assertThat(said(gateway.cancel(wrong, aged(call, 25)).join())).isEqualTo("Unknown");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LOST_ANSWER", "STORED_500_AFTER_THE_WORK"})
  void aChargeWithoutAGoodAnswerIsFoundAmongManyOfTheCustomers(Fault fault) {
    ChargeCall call = charge("ok");
    stripe.nextPost(fault);
    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Unknown");
    IntStream.range(0, 101)
        .forEach(n -> gateway.charge(config, charge(call.token(), 50, USD, true)).join());

    gateway.charge(config, call).join();

    assertThat(said(gateway.lookUp(config, call).join())).isEqualTo("Succeeded 1000");
    assertThat(said(gateway.cancel(config, call).join())).isEqualTo("Succeeded 1000");
    assertThat(book.taken()).containsOnlyOnce(1000L);
  }

  @Test
  void aStored500WithNoPaymentStaysUnknownUntilItsKeyHasExpired() {
    ChargeCall call = charge("ok");
    stripe.nextPost(Fault.STORED_500);
    gateway.charge(config, call).join();

    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Unknown");
    assertThat(said(gateway.lookUp(config, call).join())).isEqualTo("none");
    assertThat(said(gateway.cancel(config, aged(call, 23)).join())).isEqualTo("Unknown");

    stripe.expireKeys();
    assertThat(said(gateway.charge(config, aged(call, 24)).join())).isEqualTo("Unknown");
    assertThat(said(gateway.cancel(config, aged(call, 24)).join())).isEqualTo("Failed cancelled");
    assertThat(book.cardAttempts()).isZero();
  }

  @Test
  void aKeyThatMayHaveExpiredIsLookedUpAndNeverSentAgain() {
    ChargeCall call = charge("ok");
    stripe.nextPost(Fault.LOST_ANSWER);
    gateway.charge(config, call).join();
    stripe.expireKeys();

    assertThat(said(gateway.charge(config, aged(call, 23)).join())).isEqualTo("Succeeded 1000");
    assertThat(book.taken()).containsExactly(1000L);

    gateway.charge(config, call).join();
    assertThat(book.taken()).as("what sending it would do").containsExactly(1000L, 1000L);
  }

  @Test
  void aRefusedResendDoesNotHideThatTheFirstSendSucceeded() {
    ChargeCall call = charge("ok");
    stripe.nextPost(Fault.LOST_ANSWER);
    gateway.charge(config, call).join();
    stripe.customers().delete(SavedMethod.parse(call.token()).customer());
    stripe.refuseNextPost(400, "invalid_request_error", "resource_missing", Map.of());

    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Succeeded 1000");
  }

  @Test
  void aMethodOrCustomerThatWasRemovedAtStripeIsAHardDecline() {
    ChargeCall detached = charge("ok");
    ChargeCall deleted = charge("ok");
    stripe.customers().detach(SavedMethod.parse(detached.token()).id());
    stripe.customers().delete(SavedMethod.parse(deleted.token()).customer());

    assertThat(Stream.of(detached, deleted).map(call -> said(gateway.charge(config, call).join())))
        .containsOnly("Failed payment_method_detached hard");
  }

  @Test
  void aCancelledChargeThatWasStillOnItsWayTakesNothing() {
    ChargeCall call = charge("ok");
    stripe.nextPost(Fault.DELAYED);
    gateway.charge(config, call).join();

    assertThat(said(gateway.cancel(config, call).join())).isEqualTo("Failed cancelled");

    assertThat(stripe.deliverDelayed()).containsExactly(400);
    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Failed cancelled");
    assertThat(said(gateway.lookUp(config, call).join())).isEqualTo("Failed cancelled");
    assertThat(book.cardAttempts()).isZero();
  }

  @Test
  void aCancelWhileStripeWorksOnTheKeyIsUnknown() {
    ChargeCall call = charge("ok");
    stripe.refuseNextPost(409, "idempotency_error", "idempotency_key_in_use", Map.of());

    assertThat(said(gateway.cancel(config, call).join())).isEqualTo("Unknown");
  }

  @ParameterizedTest
  @CsvSource({
    "ok, true, Succeeded 1000",
    "ok, false, Failed cancelled",
    "pending, true, Pending",
    "authentication_required, true, Failed cancelled",
    "insufficient_funds, true, Failed insufficient_funds"
  })
  void aCancelStopsWhatCanBeStopped(String acts, boolean capture, String outcome) {
    ChargeCall call = charge(saved(acts), 1000, USD, capture);
    gateway.charge(config, call).join();

    assertThat(said(gateway.cancel(config, call).join())).isEqualTo(outcome);
    assertThat(said(gateway.lookUp(config, call).join())).isEqualTo(outcome);
  }

  @Test
  void aCaptureWhoseAnswerWasLostTakesTheMoneyOnce() {
    ChargeCall call = charge(saved("ok"), 500, new CurrencyCode("ISK"), false);
    assertThat(said(gateway.charge(config, call).join())).isEqualTo("Authorized");
    stripe.nextPost(Fault.LOST_ANSWER);

    assertThat(said(gateway.capture(config, call, 300).join())).isEqualTo("Unknown");
    assertThat(said(gateway.capture(config, call, 300).join())).isEqualTo("Succeeded 300");
    assertThat(book.taken()).containsExactly(30_000L);
  }

  @Test
  void aCustomerWhoFailsTheChallengeOfTheSameIntentIsDeclined() {
    ChargeCall call = charge("authentication_required");
    String intent = gateway.charge(config, call).join().reference();

    Optional<String> page = gateway.authenticate(config, call, "https://example.com/back");

    assertThat(page).contains("https://bank.example.com/" + intent + "_secret");
    assertThat(gateway.authenticate(config, call, "https://example.com/other")).isEqualTo(page);
    assertThat(gateway.lookUp(config, call).join())
        .contains(new Outcome.RequiresAction(intent, null));

    book.reject(intent, "payment_intent_authentication_failure");
    assertThat(gateway.authenticate(config, call, "https://example.com/back")).isEmpty();
    assertThat(said(gateway.lookUp(config, call).join()))
        .isEqualTo("Failed payment_intent_authentication_failure");
  }

  private static ChargeCall aged(ChargeCall call, int hours) {
    return new ChargeCall(
        call.key(),
        call.token(),
        call.amountAtom(),
        USD,
        call.capture(),
        hoursAgo(hours),
        null,
        null);
  }
}
