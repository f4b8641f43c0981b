package dev.dunlin.processor;

import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One kind of processor. Calls are made with no transaction open. Those that move money hold no
 * thread, are idempotent by their key, and report a missing or unusable answer as unknown, never as
 * failed. The others block.
 */
public interface Gateway {
  /** A saved method, with the token to charge it by. Equal fingerprints mean the same card. */
  record Card(String token, String label, @Nullable String fingerprint) {}

  /**
   * One attempt to take money.
   *
   * @param firstSentAt in real time; it tells whether a processor may have forgotten the key
   * @param reference the processor's id for it, once that is known
   * @param callReference what it pays for, in words that are the same after a restore
   */
  record ChargeCall(
      String key,
      String token,
      long amountAtom,
      CurrencyCode currency,
      boolean capture,
      Instant firstSentAt,
      @Nullable String reference,
      @Nullable String callReference) {}

  /** One attempt to give back some of a charge. */
  record RefundCall(
      String key,
      String chargeKey,
      String chargeReference,
      long amountAtom,
      CurrencyCode currency,
      Instant firstSentAt,
      @Nullable String reference,
      @Nullable String callReference) {}

  /**
   * A charge or a refund that a processor lists.
   *
   * @param key the idempotency key that it was made with
   * @param callReference null if it was sent with none, and so may be for anything
   */
  record Found(
      String processorId,
      String key,
      @Nullable String callReference,
      Outcome outcome,
      long amountAtom,
      CurrencyCode currency) {
    /** Whether it has moved money, or still may. */
    public boolean isLive() {
      return !(outcome instanceof Outcome.Failed);
    }
  }

  /** The refunds of one charge that have one of these references. */
  record RefundsOf(
      String chargeKey,
      String chargeReference,
      CurrencyCode currency,
      List<String> callReferences) {}

  /** One of a processor's events, as its webhook would have carried it. */
  record RawEvent(String id, String type, String body) {}

  /** Some events, oldest first, and the cursor to go on from. */
  record EventPage(List<RawEvent> events, @Nullable String cursor, boolean hasMore) {}

  ProcessorKind kind();

  /** Refuses settings that cannot work, naming the field. It makes no call. */
  void check(ProcessorSettings settings, boolean livemode);

  /** Refuses a token that the processor does not know. */
  Card describe(ProcessorConfig config, String token);

  /** Also sends a key again, so it must answer unknown rather than risk a second charge. */
  CompletableFuture<Outcome> charge(ProcessorConfig config, ChargeCall call);

  /**
   * For a gateway that takes a whole batch in one call: the outcomes, in the order of the calls.
   */
  default Optional<List<Outcome>> chargeAtOnce(ProcessorConfig config, List<ChargeCall> calls) {
    return Optional.empty();
  }

  /** Only reads. Empty if the processor has no charge under the key. */
  CompletableFuture<Optional<Outcome>> lookUp(ProcessorConfig config, ChargeCall call);

  CompletableFuture<Outcome> capture(ProcessorConfig config, ChargeCall call, long amountAtom);

  /**
   * Stops a charge for good, even one that has not arrived. It has worked only if the outcome is a
   * failure, which has the code {@link Outcome#CANCELLED} unless the charge had failed already.
   */
  CompletableFuture<Outcome> cancel(ProcessorConfig config, ChargeCall call);

  CompletableFuture<Outcome> refund(ProcessorConfig config, RefundCall call);

  /** Only reads. Empty if the processor has no refund under the key. */
  CompletableFuture<Optional<Outcome>> lookUpRefund(ProcessorConfig config, RefundCall call);

  /** As {@link #cancel}. */
  CompletableFuture<Outcome> cancelRefund(ProcessorConfig config, RefundCall call);

  /** Whether it can answer the next two. */
  default boolean keepsReferences(ProcessorConfig config) {
    return false;
  }

  /**
   * Only reads. Oldest first. It fails unless the list is known to be whole.
   *
   * @param tokens of the payer's methods, for a processor that lists by customer
   */
  default CompletableFuture<List<Found>> chargesUnder(
      ProcessorConfig config, String callReference, List<String> tokens) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #chargesUnder}. */
  default CompletableFuture<List<Found>> refundsUnder(ProcessorConfig config, RefundsOf refunds) {
    throw new UnsupportedOperationException();
  }

  /**
   * What a verified webhook asks Dunlin to look at; nothing, if it is of no concern or unreadable.
   *
   * @throws ProcessorUnavailable if that needs a call, and the call got no answer
   */
  List<ProcessorEvent> interpret(ProcessorConfig config, byte[] body);

  /**
   * The events after a cursor, or with none, those since a time. Empty if it keeps no list.
   *
   * @throws ProcessorUnavailable if the call got no answer
   */
  default EventPage eventsAfter(ProcessorConfig config, @Nullable String cursor, Instant since) {
    return new EventPage(List.of(), cursor, false);
  }
}
