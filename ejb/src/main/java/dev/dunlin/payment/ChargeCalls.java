package dev.dunlin.payment;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Step two: talks to processors about stored charges, with no transaction or lock held. */
@ApplicationScoped
public class ChargeCalls {
  /** How long a charge waits for the customer. */
  static final Duration ACTION_WINDOW = Duration.ofHours(23);

  private static final String ACTION_EXPIRED = "authentication_expired";

  private record Prepared(
      Gateway gateway, Gateway.ChargeCall call, String customerId, boolean actionExpired) {}

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject Processors processors;
  @Inject ChargeOutcomes outcomes;

  void send(Scope scope, List<String> chargeIds, @Nullable Claim claim) {
    exchange(
        scope,
        chargeIds,
        claim,
        (gateway, charges) -> gateway.charge(scope, charges.stream().map(Prepared::call).toList()));
  }

  /** Asks what became of charges, and returns those whose status that has changed. */
  public List<ChargeView> lookUp(Scope scope, List<String> chargeIds, @Nullable Claim claim) {
    return exchange(
        scope,
        chargeIds,
        claim,
        (gateway, charges) -> charges.stream().map(charge -> find(scope, charge)).toList());
  }

  void cancel(Scope scope, String chargeId) {
    exchange(
        scope,
        List.of(chargeId),
        null,
        (gateway, charges) -> List.of(gateway.cancel(scope, charges.get(0).call())));
  }

  private static Outcome find(Scope scope, Prepared charge) {
    Gateway gateway = charge.gateway();
    if (charge.actionExpired()) {
      Outcome outcome = gateway.cancel(scope, charge.call());
      return outcome instanceof Outcome.Failed
          ? new Outcome.Failed(ACTION_EXPIRED, false)
          : outcome;
    }
    // A key that has not arrived may still be on its way, so it is sent again rather than failed.
    return gateway
        .lookUp(scope, charge.call().key())
        .orElseGet(() -> gateway.charge(scope, List.of(charge.call())).get(0));
  }

  private List<ChargeView> exchange(
      Scope scope,
      List<String> chargeIds,
      @Nullable Claim claim,
      BiFunction<Gateway, List<Prepared>, List<Outcome>> ask) {
    List<Prepared> prepared = transactions.call(scope, () -> prepare(chargeIds));
    Map<String, Outcome> answers = new HashMap<>();
    prepared.stream()
        .collect(Collectors.groupingBy(Prepared::gateway))
        .forEach(
            (gateway, charges) -> {
              List<Outcome> inOrder = ask.apply(gateway, charges);
              for (int i = 0; i < charges.size(); i++) {
                answers.put(charges.get(i).call().key(), inOrder.get(i));
              }
            });
    return transactions.call(
        scope,
        () -> outcomes.apply(prepared.stream().map(Prepared::customerId).toList(), answers, claim));
  }

  private List<Prepared> prepare(List<String> chargeIds) {
    List<Charge> open =
        rows.all(Charge.class, chargeIds).stream()
            .filter(charge -> !charge.status().isFinal())
            .toList();
    rows.all(PaymentMethod.class, open.stream().map(Charge::paymentMethodId).toList());
    return open.stream()
        .map(
            charge ->
                new Prepared(
                    processors.gateway(charge.processorId()),
                    charge.call(
                        rows.referred(PaymentMethod.class, charge.paymentMethodId()).token()),
                    charge.customerId(),
                    charge.status() == ChargeStatus.REQUIRES_ACTION
                        && !account.now().isBefore(charge.createdAt().plus(ACTION_WINDOW))))
        .toList();
  }
}
