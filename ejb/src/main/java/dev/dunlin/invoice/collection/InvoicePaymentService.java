package dev.dunlin.invoice.collection;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.payment.PaymentErrors;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Pays an invoice now, from the balance and then by a charge, or records that it was paid some
 * other way.
 */
@Stateless
@TransactionAttribute(MANDATORY)
public class InvoicePaymentService {
  /** The body of a payment. Without a method, the customer's are tried as for a renewal. */
  public record Payment(@Nullable Boolean paidOutOfBand, @Nullable String paymentMethodId) {}

  /** How an invoice would be paid. There is no method if the balance pays all of it. */
  public record PaymentPreview(
      long fromBalanceAtom, long chargedAtom, @Nullable String methodLabel) {}

  @Inject AccountEntities entities;
  @Inject CustomerLocks locks;
  @Inject PaymentMethodService methods;
  @Inject InvoiceCollector collector;
  @Inject InvoiceCloser closer;
  @Inject ChargeReplacements replacements;
  @Inject PaymentAllocator allocator;

  public InvoiceView pay(String id, Payment request) {
    boolean outOfBand = Boolean.TRUE.equals(request.paidOutOfBand());
    String methodId = request.paymentMethodId();
    if (outOfBand && methodId != null) {
      throw Refusal.invalid("payment_method_id", "cannot be combined with paid_out_of_band");
    }
    Invoice invoice = locks.lockOwnerOf(Invoice.class, id, null);
    invoice.requireCanBecome(InvoiceStatus.PAID, "be paid");
    if (outOfBand) {
      replacements.makeWay(invoice);
      allocator.allocate(
          List.of(
              new PaymentAllocator.Receipt(
                  invoice, Allocation.Source.OUT_OF_BAND, null, invoice.due())),
          Dispatch.INLINE);
      return invoice.view();
    }
    Optional<PaymentMethod> named = named(invoice, methodId);
    if (!allocator.payFromBalance(invoice, Dispatch.INLINE)) {
      PaymentMethod method = toCharge(invoice, named);
      replacements.makeWay(invoice);
      closer.requireNoChargeInFlight(invoice);
      collector.chargeOrRefuse(invoice, method, named.isEmpty());
    }
    return invoice.view();
  }

  /** Not the real payment rolled back, since that would cancel a charge in flight. */
  public PaymentPreview preview(String id, @Nullable String methodId) {
    Invoice invoice = entities.get(Invoice.class, id);
    invoice.requireCanBecome(InvoiceStatus.PAID, "be paid");
    Optional<PaymentMethod> named = named(invoice, methodId);
    long credit = allocator.creditFor(invoice);
    long rest = invoice.due() - credit;
    return new PaymentPreview(credit, rest, rest == 0 ? null : toCharge(invoice, named).label());
  }

  /** Whether a payment that names no method has something to pay with. */
  public boolean hasUsualWay(String id) {
    Invoice invoice = entities.get(Invoice.class, id);
    return allocator.creditFor(invoice) == invoice.due()
        || collector.bestMethod(invoice).isPresent();
  }

  /** The invoice once its charge has been sent; a refusal if that was declined. */
  public InvoiceView outcome(String id) {
    Invoice invoice = entities.get(Invoice.class, id);
    String failureCode = invoice.collection().lastFailureCode();
    if (invoice.status() != InvoiceStatus.PAID
        && !invoice.collection().isInFlight()
        && failureCode != null) {
      throw PaymentErrors.declined(failureCode, id);
    }
    return invoice.view();
  }

  private Optional<PaymentMethod> named(Invoice invoice, @Nullable String methodId) {
    return Optional.ofNullable(methodId)
        .map(given -> methods.ownedBy(invoice.customerId(), given, "payment_method_id"));
  }

  private PaymentMethod toCharge(Invoice invoice, Optional<PaymentMethod> named) {
    return named
        .or(() -> collector.bestMethod(invoice))
        .orElseThrow(PaymentErrors::noPaymentMethod);
  }
}
