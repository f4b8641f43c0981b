package dev.dunlin.payment.charge;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorConfig;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to say to the processor about one charge, as it stood when it was read. */
record ChargeExchange(
    ProcessorConfig config,
    Gateway.ChargeCall call,
    String customerId,
    ChargeStatus status,
    @Nullable Long captureWanted,
    boolean hasExpired,
    boolean isAbandoned,
    boolean isHeld) {
  static final String ACTION_EXPIRED = "authentication_expired";
  static final String AUTHORIZATION_EXPIRED = "authorization_expired";
  static final String NOT_FOUND = "not_found";

  Outcome send() {
    if (isAbandoned) {
      return cancel();
    }
    return isHeld
        ? new Outcome.Unknown("it is held back by DUNLIN_HOLD_CHARGES")
        : captureIfWanted(config.gateway().charge(config, call));
  }

  Outcome cancel() {
    return config.gateway().cancel(config, call);
  }

  /** Finds out where it stands, and for one in flight, does whatever moves it on. */
  Outcome examine() {
    Optional<Outcome> found = config.gateway().lookUp(config, call);
    if (status.isFinal()) {
      return found.orElse(new Outcome.Failed(null, NOT_FOUND, false));
    }
    // A key that has not arrived may still be on its way, so it is sent again rather than failed.
    Outcome outcome = found.map(this::captureIfWanted).orElseGet(this::send);
    boolean stillWaits =
        status == ChargeStatus.AUTHORIZED
            ? outcome instanceof Outcome.Authorized
            : outcome instanceof Outcome.RequiresAction;
    if (!hasExpired || !stillWaits) {
      return outcome;
    }
    Outcome cancelled = cancel();
    return cancelled instanceof Outcome.Failed failed
        ? new Outcome.Failed(
            failed.reference(),
            status == ChargeStatus.AUTHORIZED ? AUTHORIZATION_EXPIRED : ACTION_EXPIRED,
            false)
        : cancelled;
  }

  private Outcome captureIfWanted(Outcome outcome) {
    return outcome instanceof Outcome.Authorized && captureWanted != null
        ? config.gateway().capture(config, call, captureWanted)
        : outcome;
  }
}
