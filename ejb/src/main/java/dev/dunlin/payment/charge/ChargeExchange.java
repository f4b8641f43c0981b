package dev.dunlin.payment.charge;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The calls to a processor about one charge. */
record ChargeExchange(
    ProcessorConfig config,
    Gateway.ChargeCall call,
    String customerId,
    ChargeProgress progress,
    int returnCount,
    boolean isHeld) {
  static final String NOT_FOUND = "not_found";

  CompletableFuture<Outcome> send() {
    return switch (progress.firstCall(isHeld)) {
      case CHARGE -> config.gateway().charge(config, call).thenCompose(this::captureIfWanted);
      case CANCEL -> cancel();
      case HOLD_BACK ->
          completedFuture(new Outcome.Unknown("it is held back by DUNLIN_HOLD_CHARGES"));
    };
  }

  CompletableFuture<Outcome> cancel() {
    return config.gateway().cancel(config, call);
  }

  /** Finds out where it stands, and for one in flight, does whatever moves it on. */
  CompletableFuture<Outcome> examine() {
    CompletableFuture<Optional<Outcome>> lookUp = config.gateway().lookUp(config, call);
    if (progress.status().isFinal()) {
      return lookUp.thenApply(found -> found.orElse(new Outcome.Failed(null, NOT_FOUND, false)));
    }
    // A key that has not arrived may still be on its way, so it is sent again rather than failed.
    return lookUp
        .thenCompose(found -> found.map(this::captureIfWanted).orElseGet(this::send))
        .thenCompose(this::cancelIfExpired);
  }

  ChargeAnswer answeredBy(Outcome outcome, boolean followsNotice) {
    return new ChargeAnswer(outcome, progress.status(), returnCount, followsNotice);
  }

  private CompletableFuture<Outcome> captureIfWanted(Outcome outcome) {
    return progress
        .captureAfter(outcome)
        .map(atoms -> config.gateway().capture(config, call, atoms))
        .orElse(completedFuture(outcome));
  }

  private CompletableFuture<Outcome> cancelIfExpired(Outcome outcome) {
    return progress.expiresAfter(outcome)
        ? cancel().thenApply(progress::asExpired)
        : completedFuture(outcome);
  }
}
