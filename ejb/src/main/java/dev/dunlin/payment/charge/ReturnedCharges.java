package dev.dunlin.payment.charge;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.finding.Findings;
import dev.dunlin.mandate.MandateEnforcer;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.payment.Discrepancies;
import dev.dunlin.payment.refund.Refund;
import dev.dunlin.payment.refund.RefundCeiling;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Money that has gone back after its charge had succeeded, as a returned debit does. It is taken
 * out of all that it went into, or if that cannot be done, out of nothing.
 */
@ApplicationScoped
public class ReturnedCharges {
  static final String FINDING = "payment_returned";

  /** These say that the charge was never made, which is no reason to make it again. */
  private static final Set<String> NO_RETURN =
      Set.of(
          ChargeExchange.NOT_FOUND,
          Outcome.CANCELLED,
          Outcome.TOO_SMALL,
          Charge.ACTION_EXPIRED,
          Charge.AUTHORIZATION_EXPIRED);

  @Inject AccountEntities entities;
  @Inject Balances balances;
  @Inject MandateEnforcer mandateEnforcer;
  @Inject PaidInvoices invoices;
  @Inject RefundCeiling ceiling;
  @Inject SurplusCharges surpluses;
  @Inject PaymentEvents events;
  @Inject Findings findings;
  @Inject Event<ChargesChanged> changes;

  /** For the answer to a look-up that began after the charge's success was stored. */
  Findings.Finding follow(Charge charge, Outcome.Failed failure, Dispatch dispatch) {
    Optional<String> obstacle = obstacle(charge, failure);
    if (obstacle.isPresent()) {
      return Discrepancies.mismatch(
          charge.id(), failure, "Dunlin has changed nothing, because " + obstacle.get() + ".");
    }
    ChargeView before = charge.view();
    reverse(charge, failure, dispatch);
    // These would have the operator refund money that has gone back already.
    findings.withdraw(SurplusCharges.FINDING, List.of(charge.id()));
    findings.withdraw("paid_after_cancellation", List.of(charge.id()));
    return finding(before, failure);
  }

  private Optional<String> obstacle(Charge charge, Outcome.Failed failure) {
    ChargeView taken = charge.view();
    String invoiceId = taken.invoiceId();
    if (NO_RETURN.contains(failure.code())) {
      return Optional.of("that code does not report a returned payment");
    }
    if (invoiceId == null) {
      return Optional.of("it is a one-time payment");
    }
    // Even a refund that has failed was promised, and may yet succeed.
    if (charge.refundable() < charge.captured()
        || !entities.list(Refund.class, new Where().is("charge_id", charge.id())).isEmpty()) {
      return Optional.of("it has a refund or a dispute");
    }
    if (customerOf(charge).balance(taken.currency()) < taken.surplusAmountAtom()) {
      return Optional.of("its surplus has been spent");
    }
    if (!taken.surplus() && ceiling.hasCreditedPayment(invoiceId)) {
      return Optional.of("a credit note or a proration has given some of it back");
    }
    if (findings.wasRaised(Discrepancies.CHARGE_MISMATCH, charge.id())) {
      return Optional.of("this was reported before, and you may have billed it again");
    }
    return taken.surplus() ? Optional.empty() : invoices.whyNotReopened(taken);
  }

  private void reverse(Charge charge, Outcome.Failed failure, Dispatch dispatch) {
    ChargeView before = charge.view();
    charge.markReturned(failure);
    ChargeView after = charge.view();
    events.chargeChanged(before, after, false);
    balances.credit(customerOf(charge), before.currency(), -before.surplusAmountAtom());
    String mandateId = charge.mandateId();
    if (mandateId != null) {
      mandateEnforcer.returned(mandateId, before.amountAtom(), before.createdAt());
    }
    if (!before.surplus()) {
      invoices.reopen(before);
      changes.fire(
          new ChargesChanged(List.of(surpluses.payInsteadOf(after).orElse(after)), dispatch));
    }
  }

  private Customer customerOf(Charge charge) {
    return entities.referred(Customer.class, charge.customerId());
  }

  private static Findings.Finding finding(ChargeView taken, Outcome.Failed failure) {
    String message =
        "This charge of "
            + taken.currency().format(taken.capturedAmountAtom())
            + " had succeeded, but the money has gone back ("
            + failure.code()
            + ").";
    if (taken.surplusAmountAtom() > 0) {
      message +=
          " Its surplus of "
              + taken.currency().format(taken.surplusAmountAtom())
              + " has left the customer's balance.";
    }
    if (!taken.surplus()) {
      message +=
          " It no longer pays invoice "
              + requireNonNull(taken.invoiceId())
              + ". If that is still owed and has no retry planned, collect it or write it off. Do not bill it again.";
    }
    return new Findings.Finding(
        FINDING, Findings.FindingStatus.NEEDS_ATTENTION, taken.id(), message);
  }
}
