package dev.dunlin.notification;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.LinkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds out whether a decline made Dunlin charge another of the customer's methods. */
@ApplicationScoped
public class Fallbacks {
  @Inject AccountEntities entities;

  /** Empty if the last charge was returned, or if the invoice has since been closed without it. */
  public Optional<Fallback> lastOf(Invoice invoice) {
    return Optional.ofNullable(lastOf(List.of(invoice)).get(invoice.id()));
  }

  /** By invoice id, in the invoices' order. It takes one query. */
  public Map<String, Fallback> lastOf(List<Invoice> invoices) {
    Map<String, Fallback> found = new LinkedHashMap<>();
    if (invoices.isEmpty()) {
      return found;
    }
    Map<String, List<Charge>> charges =
        entities
            .list(Charge.class, new Where().in("invoice_id", AccountEntity.ids(invoices)))
            .stream()
            .collect(Collectors.groupingBy(charge -> requireNonNull(charge.view().invoiceId())));
    for (Invoice invoice : invoices) {
      lastOf(invoice, charges.getOrDefault(invoice.id(), List.of()))
          .ifPresent(fallback -> found.put(invoice.id(), fallback));
    }
    return found;
  }

  private Optional<Fallback> lastOf(Invoice invoice, List<Charge> charges) {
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
    List<String> invoiceIds =
        entities.list(Charge.class, charged).stream()
            .map(charge -> charge.view().invoiceId())
            .filter(Objects::nonNull)
            .toList();
    return lastOf(entities.all(Invoice.class, invoiceIds)).values().stream()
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
