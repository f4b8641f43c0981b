package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/**
 * Money that a charge took after it had been reported as failed. It waits in the customer's
 * balance.
 */
@ApplicationScoped
public class SurplusCharges {
  static final String FINDING = "surplus_payment";

  @Inject AccountEntities entities;
  @Inject Balances balances;
  @Inject PaymentEvents events;
  @Inject Findings findings;

  /** It pays its debt as usual if that is still open, and no other charge of it is in flight. */
  void keepIfUnwanted(Charge late) {
    PaymentIntent intent = entities.referred(PaymentIntent.class, late.intentId());
    if (!intent.isChargeable()) {
      late.markSurplus(true);
      balances.credit(
          entities.referred(Customer.class, late.customerId()),
          late.view().currency(),
          late.captured());
      entities.referred(Charge.class, requireNonNull(intent.view().latestChargeId())).abandon();
    }
  }

  /** Pays a debt whose charge has just failed from a surplus of its own, if that is still whole. */
  Optional<ChargeView> payInsteadOf(ChargeView failed) {
    Customer customer = entities.referred(Customer.class, failed.customerId());
    if (customer.balance(failed.currency()) < failed.amountAtom()
        || !entities.referred(PaymentIntent.class, failed.paymentIntentId()).isChargeable()) {
      return Optional.empty();
    }
    Where ofDebt =
        new Where()
            .is("customer_id", customer.id())
            .is("intent_id", failed.paymentIntentId())
            .and("surplus");
    return entities.list(Charge.class, ofDebt).stream()
        .filter(charge -> charge.kept() == failed.amountAtom())
        .findFirst()
        .map(
            charge -> {
              charge.markSurplus(false);
              balances.credit(customer, failed.currency(), -failed.amountAtom());
              findings.withdraw(FINDING, List.of(charge.id()));
              events.followIntent(charge.view(), false);
              return charge.view();
            });
  }
}
