package dev.dunlin.payment;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.finding.Findings;
import dev.dunlin.processor.Notice;
import dev.dunlin.processor.ProcessorLink;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Acts on a processor's verified events. Any order, and any number of copies, ends the same. */
@ApplicationScoped
public class ProcessorNotices {
  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject Sql sql;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject Processors processors;
  @Inject ChargeCalls charges;
  @Inject RefundCalls refundCalls;
  @Inject Refunds refunds;
  @Inject AttachPaymentMethod attacher;
  @Inject CardSetups setups;
  @Inject EventLog events;
  @Inject Findings findings;

  /**
   * Call it with no transaction open. It waits for the processor.
   *
   * @throws ProcessorUnavailable if the event could not be read for now, and must be handled again
   */
  public void handle(String accountId, String processorId, byte[] body) {
    Scope scope = Scope.system(accountId);
    ProcessorLink link = transactions.call(scope, () -> processors.link(processorId));
    for (Notice notice : link.gateway().interpret(link, body)) {
      if (notice instanceof Notice.ChargeChanged changed) {
        charges.examine(
            scope,
            own(link, "select id from charge where id = ? and processor_id = ?", changed.key()));
      } else if (notice instanceof Notice.RefundChanged changed) {
        refundCalls.examine(
            scope,
            own(
                link,
                "select refund.id from refund join charge on charge.id = charge_id where refund.id = ? and processor_id = ?",
                changed.key()));
      } else if (notice instanceof Notice.RefundedElsewhere refunded) {
        withCharge(link, refunded.chargeKey(), charge -> recordRefund(charge, refunded));
      } else if (notice instanceof Notice.Disputed disputed) {
        withCharge(link, disputed.chargeKey(), charge -> recordDispute(charge, disputed));
      } else if (notice instanceof Notice.MethodSaved saved
          && Ids.isWellFormed(saved.customerId())) {
        transactions.run(
            scope,
            () ->
                rows.lockAll(Customer.class, List.of(saved.customerId())).stream()
                    .filter(customer -> !customer.isDeleted())
                    .forEach(
                        customer ->
                            attacher
                                .attachOnce(customer, processorId, saved.card(), true)
                                .ifPresent(method -> setups.completed(saved.pageId(), method))));
      }
    }
  }

  /** A key that is not this processor's is another system's business. */
  private List<String> own(ProcessorLink link, String query, String key) {
    return Ids.isWellFormed(key)
        ? transactions.call(Scope.SYSTEM, () -> sql.texts(query, key, link.processorId()))
        : List.of();
  }

  /** The charge is brought up to date first, since this news may have overtaken its success. */
  private void withCharge(ProcessorLink link, String key, Consumer<Charge> action) {
    Scope scope = Scope.system(link.accountId());
    for (String id : own(link, "select id from charge where id = ? and processor_id = ?", key)) {
      charges.examine(scope, List.of(id));
      transactions.run(scope, () -> action.accept(locks.lockOwnerOf(Charge.class, id, null)));
    }
  }

  /** One that a person has recorded by hand, with the same amount, is taken to be this one. */
  private void recordRefund(Charge charge, Notice.RefundedElsewhere notice) {
    List<Refund> recorded = rows.list(Refund.class, new Where().is("charge_id", charge.id()));
    if (recorded.stream()
        .anyMatch(refund -> notice.reference().equals(refund.view().processorRefundId()))) {
      return;
    }
    if (!charge.status().isFinal()) {
      throw new ProcessorUnavailable("the refunded charge's own outcome is not known yet");
    }
    Optional<Refund> byHand =
        recorded.stream()
            .filter(
                refund ->
                    refund.view().refundedOutOfBand()
                        && refund.view().processorRefundId() == null
                        && refund.view().amountAtom() == notice.amountAtom())
            .findFirst();
    if (byHand.isPresent()) {
      byHand.get().doneElsewhere(notice.reference());
    } else if (notice.amountAtom() > charge.kept()) {
      findings.flag(
          "amount_mismatch",
          charge.id(),
          "The processor reports a refund ("
              + notice.reference()
              + ") of more than Dunlin has left to refund of this charge.");
    } else {
      Refund refund =
          new Refund(
              account.origin(),
              charge.view(),
              notice.amountAtom(),
              RefundReason.MANUAL_OUT_OF_BAND,
              null);
      refund.doneElsewhere(notice.reference());
      refunds.begin(refund);
    }
  }

  private void recordDispute(Charge charge, Notice.Disputed notice) {
    storeDispute(charge.view(), notice);
    charge.dispute(
        rows
            .list(Dispute.class, new Where().is("charge_id", charge.id()).and("status <> 'WON'"))
            .stream()
            .mapToLong(dispute -> dispute.view().amountAtom())
            .sum());
  }

  private void storeDispute(ChargeView charge, Notice.Disputed notice) {
    List<Dispute> known =
        rows.list(
            Dispute.class,
            new Where().is("charge_id", charge.id()).is("reference", notice.reference()));
    if (known.isEmpty()) {
      DisputeView dispute =
          events.created(
              EventType.DISPUTE_CREATED,
              rows.add(new Dispute(account.origin(), charge, notice)).view());
      findings.flag(
          "dispute",
          dispute.id(),
          "The customer disputes "
              + dispute.currency().format(dispute.amountAtom())
              + " of charge "
              + charge.id()
              + ". Answer it at the processor.");
    } else {
      DisputeView before = known.get(0).view();
      known.get(0).follow(notice);
      events.changedIfDifferent(EventType.DISPUTE_UPDATED, before, known.get(0).view());
    }
  }
}
