package dev.dunlin.invoice.creditnote;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.Balances;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceCloser;
import dev.dunlin.money.Atoms;
import dev.dunlin.payment.refund.Refund;
import dev.dunlin.payment.refund.RefundReason;
import dev.dunlin.payment.refund.Refunds;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Issues a credit note. It first lowers what the invoice asks for, and settles the rest. */
@Stateless
@TransactionAttribute(MANDATORY)
public class CreditNoteIssuingService {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CustomerLocks locks;
  @Inject CurrentAccount account;
  @Inject Refunds refunds;
  @Inject GiveBackCeiling ceiling;
  @Inject Balances balances;
  @Inject InvoiceCloser closer;
  @Inject EventLog events;
  @Inject CreditNoteRefunds noteRefunds;

  public CreditNoteView create(NewCreditNote request) {
    Invoice invoice = locks.lockOwnerOf(Invoice.class, request.invoiceId(), "invoice_id");
    if (!isCreditable(invoice)) {
      throw Refusal.wrongState("invoice", invoice.status(), "be credited");
    }
    long left = ceiling.leftToCredit(invoice);
    List<CreditLine> lines = lines(invoice, request, left);
    long total = Atoms.sum(lines, CreditLine::totalAmountAtom);
    checkTotal(total, left);
    CreditNoteSplit split = settle(invoice, total, request.settlement());
    CreditNote note =
        entities.add(new CreditNote(account.stamp(), takeNumber(), invoice, lines, split, request));
    CreditNoteView issued = events.created(EventType.CREDIT_NOTE_CREATED, note.view());
    closer.credit(invoice, total, split.due(), split.refund(), Dispatch.INLINE);
    noteRefunds.follow(invoice);
    return issued;
  }

  /** What a note could still come to, with discount and tax. It takes no lock. */
  public long leftToCredit(String invoiceId) {
    Invoice invoice = entities.get(Invoice.class, invoiceId);
    return isCreditable(invoice) ? ceiling.leftToCredit(invoice) : 0;
  }

  /** For each line in order, its amount less what notes have credited of it. */
  public List<Long> leftOfLines(String invoiceId) {
    Invoice invoice = entities.get(Invoice.class, invoiceId);
    return invoice.lines().stream().map(ceiling.creditable(invoice)::left).toList();
  }

  private static boolean isCreditable(Invoice invoice) {
    return invoice.status() != InvoiceStatus.DRAFT && invoice.status() != InvoiceStatus.VOID;
  }

  private List<CreditLine> lines(Invoice invoice, NewCreditNote request, long left) {
    CreditableLines creditable = ceiling.creditable(invoice);
    List<CreditLine> lines =
        request.lines() == null ? creditable.allWithin(left) : creditable.take(request.lines());
    if (lines.stream().allMatch(line -> line.amountAtom() == 0)) {
      throw Refusal.invalid(
          request.lines() == null ? "invoice_id" : "lines", "has nothing left to credit");
    }
    return lines;
  }

  private static void checkTotal(long total, long left) {
    if (total < 0) {
      throw Refusal.invalid(
          "lines", "come to less than nothing; credit a negative line along with a positive one");
    }
    if (total > left) {
      throw Refusal.invalidAmount(
              "lines",
              "come to %s, but after its refunds, disputes, credit notes and prorations the invoice has %s left to give back",
              total,
              left)
          .with("creditable_amount_atom", left);
    }
  }

  private CreditNoteSplit settle(Invoice invoice, long total, @Nullable Settlement settlement) {
    long due = Math.min(total, invoice.due());
    long paid = total - due;
    if (paid == 0) {
      return new CreditNoteSplit(due, 0, 0, 0, null);
    }
    if (settlement == null) {
      throw Refusal.missing("settlement");
    }
    return switch (settlement) {
      case OUT_OF_BAND -> new CreditNoteSplit(due, 0, 0, paid, null);
      case BALANCE -> new CreditNoteSplit(due, 0, toBalance(invoice, paid), 0, null);
      case REFUND -> refund(invoice, due, paid);
    };
  }

  /** What came from the customer's balance goes back there. */
  private CreditNoteSplit refund(Invoice invoice, long due, long paid) {
    long refunded =
        refunds.begin(
            List.of(invoice.id()), paid, RefundReason.REQUESTED_BY_CUSTOMER, Dispatch.INLINE);
    InvoiceView view = invoice.view();
    if (paid - refunded > view.balanceAppliedAtom() + view.carriedAmountAtom()) {
      throw Refusal.invalidAmount(
              "settlement",
              "cannot be refund, as only %s can go back to a charge; use balance or out_of_band",
              refunded)
          .reworded(
              "Only %s can be refunded to a payment method. Choose another way to give it back.");
    }
    List<Refund> made =
        refunded == 0
            ? List.of()
            : entities.list(Refund.class, new Where().is("invoice_id", invoice.id()));
    return new CreditNoteSplit(
        due,
        refunded,
        toBalance(invoice, paid - refunded),
        0,
        made.isEmpty() ? null : made.get(made.size() - 1).id());
  }

  private long toBalance(Invoice invoice, long atoms) {
    Customer customer = entities.referred(Customer.class, invoice.customerId());
    if (!Atoms.fits(customer.balance(invoice.currency()) + atoms)) {
      throw Refusal.invalid("settlement", "would take the customer's credit past " + Atoms.MAX);
    }
    balances.credit(customer, invoice.currency(), atoms);
    return atoms;
  }

  /** A counter row rather than a sequence: a rollback must give its number back. */
  private long takeNumber() {
    return sql.first(
            """
            insert into credit_note_counter (account_id, last_number) values (?, 1)
            on conflict (account_id) do update set last_number = credit_note_counter.last_number + 1
            returning last_number
            """,
            row -> row.getLong(1),
            account.id())
        .orElseThrow();
  }
}
