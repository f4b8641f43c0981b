package dev.dunlin.payment.dispute;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.finding.Findings;
import dev.dunlin.money.Atoms;
import dev.dunlin.payment.Charge;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.processor.ProcessorEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/** Stores what processors report of disputes. Hold the customer's lock. */
@ApplicationScoped
public class Disputes {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject Balances balances;
  @Inject EventLog events;
  @Inject Findings findings;

  public void record(Charge charge, ProcessorEvent.Disputed event) {
    List<Dispute> known =
        entities.list(Dispute.class, ofCharge(charge).is("reference", event.reference()));
    if (known.isEmpty()) {
      open(charge, event);
    } else {
      DisputeView before = known.get(0).view();
      known.get(0).follow(event);
      events.changedIfDifferent(EventType.DISPUTE_UPDATED, before, known.get(0).view());
    }
    long surplusKept = charge.surplusKept();
    count(charge, notWon(charge));
    claimSurplus(charge, charge.surplusKept() - surplusKept);
  }

  /**
   * Call it when this much of a charge's surplus has reached the balance, or is back in it. A
   * dispute that found it missing takes it now.
   */
  public void claimSurplus(Charge charge, long atoms) {
    if (atoms <= 0) {
      return;
    }
    long balance = customerOf(charge).balance(charge.view().currency());
    long left = Math.min(atoms, charge.surplusLeft(balance));
    List<Dispute> notWon = notWon(charge);
    for (Dispute dispute : notWon) {
      left -= dispute.drawOnSurplus(left);
    }
    count(charge, notWon);
  }

  private void count(Charge charge, List<Dispute> notWon) {
    long surplusKept = charge.surplusKept();
    charge.dispute(
        Atoms.sum(notWon, dispute -> dispute.view().amountAtom()),
        Atoms.sum(notWon, Dispute::surplusAtom));
    balances.credit(
        customerOf(charge), charge.view().currency(), charge.surplusKept() - surplusKept);
  }

  private List<Dispute> notWon(Charge charge) {
    return entities.list(Dispute.class, ofCharge(charge).and("status <> 'WON'"));
  }

  private Customer customerOf(Charge charge) {
    return entities.referred(Customer.class, charge.customerId());
  }

  private void open(Charge charge, ProcessorEvent.Disputed event) {
    Dispute dispute = new Dispute(account.stamp(), charge.view(), event);
    dispute.drawOnSurplus(charge.surplusLeft(customerOf(charge).balance(charge.view().currency())));
    DisputeView view = events.created(EventType.DISPUTE_CREATED, entities.add(dispute).view());
    findings.flag(
        "dispute",
        view.id(),
        "The customer disputes "
            + view.currency().format(view.amountAtom())
            + " of charge "
            + charge.id()
            + ". Answer it at the processor."
            + (dispute.surplusAtom() == 0
                ? ""
                : " Unless you win, the charge's surplus of "
                    + view.currency().format(dispute.surplusAtom())
                    + " stays out of their balance."));
  }

  private static Where ofCharge(Charge charge) {
    return new Where().is("charge_id", charge.id());
  }
}
