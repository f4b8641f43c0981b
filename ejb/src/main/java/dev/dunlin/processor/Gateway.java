package dev.dunlin.processor;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Scope;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One kind of processor. Calls that move money are made with no transaction open, are idempotent by
 * their key, and report a missing answer as unknown rather than by throwing.
 */
public interface Gateway {
  /** What is known about a token. */
  record Card(String label, @Nullable String fingerprint) {}

  /** One attempt to take money. */
  record ChargeCall(String key, String token, long amountAtom, CurrencyCode currency) {}

  /** One attempt to give back some of a charge. */
  record RefundCall(String key, String chargeKey, long amountAtom, CurrencyCode currency) {}

  ProcessorKind kind();

  /** Refuses a token that the processor does not know. */
  Card describe(String token);

  /** The outcomes, in the order of the calls. */
  List<Outcome> charge(Scope scope, List<ChargeCall> calls);

  /** Empty if the processor has never seen the key. */
  Optional<Outcome> lookUp(Scope scope, String key);

  /** Stops a charge that has not succeeded, for good, even one that has not arrived yet. */
  Outcome cancel(Scope scope, ChargeCall call);

  Outcome refund(Scope scope, RefundCall call);
}
