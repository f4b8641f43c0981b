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
   */
  record ChargeCall(
      String key,
      String token,
      long amountAtom,
      CurrencyCode currency,
      boolean capture,
      Instant firstSentAt,
      @Nullable String reference) {}

  /** One attempt to give back some of a charge. */
  record RefundCall(
      String key,
      String chargeKey,
      String chargeReference,
      long amountAtom,
      CurrencyCode currency,
      Instant firstSentAt,
      @Nullable String reference) {}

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
