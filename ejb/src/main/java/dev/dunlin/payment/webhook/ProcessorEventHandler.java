package dev.dunlin.payment.webhook;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.finding.Findings;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.charge.ChargeCalls;
import dev.dunlin.payment.dispute.Disputes;
import dev.dunlin.payment.method.CardSetups;
import dev.dunlin.payment.method.PaymentMethodAttachmentService;
import dev.dunlin.payment.refund.Refund;
import dev.dunlin.payment.refund.RefundCalls;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Acts on a processor's verified events. Any order, and any number of copies, ends the same. */
@ApplicationScoped
public class ProcessorEventHandler {
  private static final String CHARGE =
      "select id from charge where (id = ? or adopted_key = ?) and processor_id = ?";
  private static final String REFUND =
      "select refund.id from refund join charge on charge.id = charge_id where (refund.id = ? or refund.adopted_key = ?) and processor_id = ?";

  @Inject Hold hold;
  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CustomerLocks locks;
  @Inject Processors processors;
  @Inject ChargeCalls charges;
  @Inject RefundCalls refundCalls;
  @Inject Refunds refunds;
  @Inject PaymentMethodAttachmentService attacher;
  @Inject CardSetups setups;
  @Inject Disputes disputes;
  @Inject Findings findings;

  /**
   * Call it with no transaction open. It waits for the processor.
   *
   * @throws ProcessorUnavailable if the event could not be read for now, and must be handled again
   */
  public void handle(String accountId, String processorId, byte[] body) {
    CallContext context = CallContext.system(accountId);
    ProcessorConfig config = transactions.call(context, () -> processors.config(processorId));
    for (ProcessorEvent event : config.gateway().interpret(config, body)) {
      if (event instanceof ProcessorEvent.ChargeChanged changed) {
        charges.followNotice(context, own(config, CHARGE, changed.key()));
      } else if (event instanceof ProcessorEvent.RefundChanged changed) {
        refundCalls.examine(context, own(config, REFUND, changed.key()));
      } else if (event instanceof ProcessorEvent.RefundedElsewhere refunded) {
        withCharge(config, refunded.chargeKey(), charge -> recordRefund(charge, refunded));
      } else if (event instanceof ProcessorEvent.Disputed disputed) {
        withCharge(config, disputed.chargeKey(), charge -> disputes.record(charge, disputed));
      } else if (event instanceof ProcessorEvent.MethodSaved saved
          && Ids.isWellFormed(saved.customerId())) {
        transactions.run(context, () -> setups.arriving(saved.pageId(), saved.customerId()));
        transactions.run(
            context,
            () ->
                entities.lockAll(Customer.class, List.of(saved.customerId())).stream()
                    .filter(customer -> !customer.isDeleted())
                    .forEach(
                        customer ->
                            attacher
                                .attachOnce(
                                    customer, processorId, saved.card(), true, Dispatch.QUEUED)
                                .ifPresent(method -> setups.completed(saved.pageId(), method))));
      }
    }
  }

  /** A key that is not this processor's is another system's business. */
  private List<String> own(ProcessorConfig config, String query, String key) {
    return transactions.call(
        CallContext.SYSTEM, () -> sql.texts(query, key, key, config.processorId()));
  }

  /** The charge is brought up to date first, since this news may have overtaken its success. */
  private void withCharge(ProcessorConfig config, String key, Consumer<Charge> action) {
    CallContext context = CallContext.system(config.accountId());
    List<String> ids = own(config, CHARGE, key);
    // No look-up of the charge would bring this news again.
    if (ids.isEmpty() && hold.isOn()) {
      throw new ProcessorUnavailable("its charge may still be adopted");
    }
    for (String id : ids) {
      charges.examine(context, List.of(id));
      transactions.run(context, () -> action.accept(locks.lockOwnerOf(Charge.class, id, null)));
    }
  }

  /** One that a person has recorded by hand, with the same amount, is taken to be this one. */
  private void recordRefund(Charge charge, ProcessorEvent.RefundedElsewhere event) {
    List<Refund> recorded = entities.list(Refund.class, new Where().is("charge_id", charge.id()));
    if (recorded.stream()
        .anyMatch(refund -> event.reference().equals(refund.view().processorRefundId()))) {
      return;
    }
    if (!charge.status().isFinal()) {
      throw new ProcessorUnavailable("the refunded charge's own outcome is not known yet");
    }
    Optional<Refund> byHand =
        recorded.stream().filter(refund -> refund.isRecordedByHand(event.amountAtom())).findFirst();
    if (byHand.isPresent()) {
      byHand.get().doneElsewhere(event.reference());
    } else if (event.amountAtom() > charge.kept()) {
      findings.flag(
          "amount_mismatch",
          charge.id(),
          "The processor reports a refund ("
              + event.reference()
              + ") of more than Dunlin has left to refund of this charge.");
    } else {
      refunds.recordReported(charge, event.amountAtom(), event.reference());
    }
  }
}
