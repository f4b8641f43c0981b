package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.money.Atoms;
import dev.dunlin.payment.refund.Refund;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.payment.refund.RefundStatusChanged;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Keeps credit notes true to what has become of their refunds. */
@ApplicationScoped
public class CreditNoteRefunds {
  @Inject AccountEntities entities;

  void follow(@Observes RefundStatusChanged changed) {
    follow(entities.referred(Invoice.class, changed.invoiceId()));
  }

  void follow(Invoice invoice) {
    if (invoice.creditedByRefund() == 0) {
      return;
    }
    Map<String, CreditNote> notes =
        entities.list(CreditNote.class, new Where().is("invoice_id", invoice.id())).stream()
            .filter(note -> note.view().refundId() != null)
            .collect(Collectors.toMap(note -> note.view().refundId(), note -> note));
    List<RefundView> refunds =
        entities
            .list(Refund.class, new Where().is("invoice_id", invoice.id()).and("surplus_atom = 0"))
            .stream()
            .map(Refund::view)
            .toList();
    long unpaid = 0;
    for (int i = 0; i < refunds.size(); i++) {
      RefundView own = refunds.get(i);
      CreditNote note = notes.get(own.id());
      if (note != null && own.status().hasFallenThrough()) {
        unpaid += own.amountAtom();
        List<RefundView> replacements =
            refunds.subList(i + 1, refunds.size()).stream()
                .filter(later -> !notes.containsKey(later.id()))
                .toList();
        note.followRefund(afterFailure(own.status(), unpaid, replacements));
      } else if (note != null) {
        note.followRefund(own.status());
      }
    }
  }

  /**
   * Later refunds of the invoice take the place of one that has fallen through, as in the books.
   */
  private static RefundStatus afterFailure(RefundStatus own, long unpaid, List<RefundView> later) {
    if (sum(later, status -> status == RefundStatus.SUCCEEDED) >= unpaid) {
      return RefundStatus.SUCCEEDED;
    }
    return sum(later, status -> !status.hasFallenThrough()) >= unpaid ? RefundStatus.PENDING : own;
  }

  private static long sum(List<RefundView> refunds, Predicate<RefundStatus> counts) {
    return Atoms.sum(refunds, refund -> counts.test(refund.status()) ? refund.amountAtom() : 0);
  }
}
