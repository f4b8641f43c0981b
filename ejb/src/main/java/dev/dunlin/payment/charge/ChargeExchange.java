package dev.dunlin.payment.charge;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.dunlin.payment.restore.Movement;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The calls to a processor about one charge.
 *
 * @param isHeld whether the node is on hold, and so may only ask
 * @param isCleared false while it may have been made before a restore
 */
record ChargeExchange(
    String chargeId,
    ProcessorConfig config,
    Gateway.ChargeCall call,
    String customerId,
    ChargeProgress progress,
    int returnCount,
    boolean isHeld,
    boolean isCleared,
    boolean isAdopted,
    AbandonedCharges abandoned) {
  static final String NOT_FOUND = "not_found";

  CompletableFuture<Outcome> send() {
    return isAdopted ? examine() : sendFirst();
  }

  private CompletableFuture<Outcome> sendFirst() {
    if (isAdopted) {
      return completedFuture(Movement.ADOPTED_IS_GONE);
    }
    if (!isCleared) {
      return completedFuture(Movement.HELD_BACK);
    }
    return switch (progress.firstCall(isHeld)) {
      case CHARGE -> chargeUnlessAbandoned();
      case CANCEL -> cancel();
      case HOLD_BACK -> completedFuture(Movement.HELD_BACK);
    };
  }

  private CompletableFuture<Outcome> chargeUnlessAbandoned() {
    AtomicBoolean isWithheld = new AtomicBoolean();
    ProcessorConfig checked =
        config.onlyIf(
            () ->
                abandoned
                    .include(chargeId)
                    .thenApply(
                        isAbandoned -> {
                          isWithheld.set(isAbandoned);
                          return !isAbandoned;
                        }));
    return config
        .gateway()
        .charge(checked, call)
        .thenCompose(outcome -> isWithheld.get() ? cancel() : captureIfWanted(outcome));
  }

  /** Stopping what the processor has would release or return money, so a node on hold does not. */
  CompletableFuture<Outcome> cancel() {
    if (!isHeld) {
      return config.gateway().cancel(config, call);
    }
    return config
        .gateway()
        .lookUp(config, call)
        .thenCompose(
            found ->
                found
                    .map(CompletableFuture::completedFuture)
                    .orElseGet(() -> config.gateway().cancel(config, call)));
  }

  /** Finds out where it stands, and for one in flight, does whatever moves it on. */
  CompletableFuture<Outcome> examine() {
    CompletableFuture<Optional<Outcome>> lookUp = config.gateway().lookUp(config, call);
    if (progress.status().isFinal()) {
      return lookUp.thenApply(found -> found.orElse(new Outcome.Failed(null, NOT_FOUND, false)));
    }
    // A key that has not arrived may still be on its way, so it is sent again rather than failed.
    return lookUp
        .thenCompose(found -> found.map(this::captureIfWanted).orElseGet(this::sendFirst))
        .thenCompose(this::cancelIfExpired);
  }

  ChargeAnswer answeredBy(Outcome outcome, boolean followsNotice) {
    return new ChargeAnswer(outcome, progress.status(), returnCount, followsNotice, isAdopted);
  }

  private CompletableFuture<Outcome> captureIfWanted(Outcome outcome) {
    return progress
        .captureAfter(outcome)
        .filter(atoms -> !isHeld)
        .map(atoms -> config.gateway().capture(config, call, atoms))
        .orElse(completedFuture(outcome));
  }

  private CompletableFuture<Outcome> cancelIfExpired(Outcome outcome) {
    return !isHeld && progress.expiresAfter(outcome)
        ? cancel().thenApply(progress::asExpired)
        : completedFuture(outcome);
  }
}
