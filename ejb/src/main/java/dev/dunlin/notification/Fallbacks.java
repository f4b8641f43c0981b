package dev.dunlin.notification;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.LinkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds out whether a decline made Dunlin charge another of the customer's methods. */
@ApplicationScoped
public class Fallbacks {
  @Inject AccountEntities entities;

  /** Empty if the last charge was returned, or if the invoice has since been closed without it. */
  public Optional<Fallback> lastOf(Invoice invoice) {
    List<Charge> charges = entities.list(Charge.class, new Where().is("invoice_id", invoice.id()));
    if (charges.isEmpty() || charges.get(charges.size() - 1).returnCount() > 0) {
      return Optional.empty();
    }
    return Fallback.ending(charges.stream().map(this::attempt).toList())
        .filter(fallback -> fallback.hasPaid() || invoice.due() > 0);
  }

  /** Those that have paid an invoice for which this method was declined. */
  public List<Fallback> paidInsteadOf(PaymentMethod method) {
    Where charged =
        new Where().is("customer_id", method.customerId()).is("payment_method_id", method.id());
    return entities.list(Charge.class, charged).stream()
        .map(charge -> charge.view().invoiceId())
        .filter(Objects::nonNull)
        .distinct()
        .flatMap(id -> lastOf(entities.referred(Invoice.class, id)).stream())
        .filter(Fallback::hasPaid)
        .toList();
  }

  private Fallback.Attempt attempt(Charge charge) {
    ChargeView view = charge.view();
    PaymentMethod method = entities.referred(PaymentMethod.class, view.paymentMethodId());
    // After any decline of a card given for arrears, a method added since the last retry is tried.
    boolean isForArrears =
        method
            .givenOn()
            .filter(page -> page == LinkKind.PORTAL || page == LinkKind.PAYMENT_METHOD)
            .isPresent();
    return new Fallback.Attempt(
        view.id(),
        method.id(),
        method.label(),
        Wording.amount(view.currency(), view.amountAtom()),
        view.status(),
        view.failureCode(),
        view.status() == ChargeStatus.FAILED
            && charge.returnCount() == 0
            && (view.hardDecline() || isForArrears));
  }
}
