package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.dispute.Disputes;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/**
 * Money that a charge took after it had been reported as failed. What its debt no longer asks for
 * waits in the customer's balance.
 */
@ApplicationScoped
public class SurplusCharges {
  static final String FINDING = "surplus_payment";

  @Inject AccountEntities entities;
  @Inject Balances balances;
  @Inject Disputes disputes;
  @Inject PaymentEvents events;
  @Inject Findings findings;

  void keepWhatIsUnwanted(Charge late) {
    PaymentIntent intent = entities.referred(PaymentIntent.class, late.intentId());
    late.keepAsSurplus(late.captured() - intent.wants(late.captured()));
    balances.credit(
        entities.referred(Customer.class, late.customerId()),
        late.view().currency(),
        late.surplusKept());
    disputes.claimSurplus(late, late.surplusKept());
    if (!intent.isChargeable()) {
      entities.referred(Charge.class, requireNonNull(intent.view().latestChargeId())).abandon();
    }
  }

  /** Before the restore, the same renewal may have been for more, as with usage that was lost. */
  void keepWhatAdoptionAdded(Charge adopted) {
    long added =
        adopted.captured()
            - entities.referred(PaymentIntent.class, adopted.intentId()).view().amountAtom();
    if (added > 0) {
      adopted.keepAsSurplus(added);
      balances.credit(
          entities.referred(Customer.class, adopted.customerId()),
          adopted.view().currency(),
          added);
    }
  }

  static Findings.Finding adoptedFinding(ChargeView charge) {
    return new Findings.Finding(
        FINDING,
        Findings.FindingStatus.NEEDS_ATTENTION,
        charge.id(),
        "Before the restore, this payment took "
            + charge.currency().format(charge.capturedAmountAtom())
            + ", which is more than its invoice now asks for. "
            + charge.currency().format(charge.surplusAmountAtom())
            + " went to the customer's balance. If usage or a change was lost, enter it, and the balance pays for it.");
  }

  /**
   * Pays a debt whose charge has just failed from a surplus of its own, if enough of it is left.
   */
  Optional<ChargeView> payInsteadOf(ChargeView failed) {
    Customer customer = entities.referred(Customer.class, failed.customerId());
    PaymentIntent intent = entities.referred(PaymentIntent.class, failed.paymentIntentId());
    long owed = intent.wants(failed.amountAtom());
    if (owed == 0 || customer.balance(failed.currency()) < owed) {
      return Optional.empty();
    }
    Where ofDebt =
        new Where()
            .is("customer_id", customer.id())
            .is("intent_id", failed.paymentIntentId())
            .and("surplus");
    return entities.list(Charge.class, ofDebt).stream()
        .filter(charge -> charge.refundable() >= owed)
        .findFirst()
        .map(charge -> pay(charge, owed, customer));
  }

  static Findings.Finding finding(ChargeView charge) {
    return new Findings.Finding(
        FINDING,
        Findings.FindingStatus.NEEDS_ATTENTION,
        charge.id(),
        "This charge had failed, but has taken "
            + charge.currency().format(charge.capturedAmountAtom())
            + (charge.surplus()
                ? " for a debt that is closed or being charged again. The money is in the customer's balance."
                : ", which is more than was still owed. It has paid the debt, and "
                    + charge.currency().format(charge.surplusAmountAtom())
                    + " of it went to the customer's balance."));
  }

  private ChargeView pay(Charge charge, long atoms, Customer customer) {
    charge.allocateFromSurplus(atoms);
    ChargeView paying = charge.view();
    balances.credit(customer, paying.currency(), -atoms);
    if (charge.surplusKept() == 0) {
      findings.withdraw(FINDING, List.of(charge.id()));
    } else {
      findings.store(null, List.of(finding(paying)));
    }
    events.followIntent(paying, false);
    return paying;
  }
}
