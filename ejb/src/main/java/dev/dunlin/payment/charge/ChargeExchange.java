package dev.dunlin.payment.charge;

import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import java.util.Optional;

/** The calls to a processor about one charge. */
record ChargeExchange(
    ProcessorConfig config,
    Gateway.ChargeCall call,
    String customerId,
    ChargeProgress progress,
    int returnCount,
    boolean isHeld) {
  static final String NOT_FOUND = "not_found";

  Outcome send() {
    return switch (progress.firstCall(isHeld)) {
      case CHARGE -> captureIfWanted(config.gateway().charge(config, call));
      case CANCEL -> cancel();
      case HOLD_BACK -> new Outcome.Unknown("it is held back by DUNLIN_HOLD_CHARGES");
    };
  }

  Outcome cancel() {
    return config.gateway().cancel(config, call);
  }

  /** Finds out where it stands, and for one in flight, does whatever moves it on. */
  Outcome examine() {
    Optional<Outcome> found = config.gateway().lookUp(config, call);
    if (progress.status().isFinal()) {
      return found.orElse(new Outcome.Failed(null, NOT_FOUND, false));
    }
    // A key that has not arrived may still be on its way, so it is sent again rather than failed.
    Outcome outcome = found.map(this::captureIfWanted).orElseGet(this::send);
    return progress.expiresAfter(outcome) ? progress.asExpired(cancel()) : outcome;
  }

  ChargeAnswer answeredBy(Outcome outcome, boolean followsNotice) {
    return new ChargeAnswer(outcome, progress.status(), returnCount, followsNotice);
  }

  private Outcome captureIfWanted(Outcome outcome) {
    return progress
        .captureAfter(outcome)
        .map(atoms -> config.gateway().capture(config, call, atoms))
        .orElse(outcome);
  }
}
