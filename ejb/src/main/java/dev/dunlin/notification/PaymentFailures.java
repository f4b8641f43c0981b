package dev.dunlin.notification;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.Optional;

/** Finds out why an invoice's last attempt failed. */
@ApplicationScoped
public class PaymentFailures {
  @Inject AccountEntities entities;
  @Inject PaymentQueries payments;

  public PaymentFailure lastOf(Invoice invoice) {
    String code = invoice.collection().lastFailureCode();
    boolean wasReturned =
        Optional.ofNullable(invoice.collection().intentId())
            .map(id -> payments.intent(id).latestChargeId())
            .map(id -> entities.referred(Charge.class, id))
            .filter(
                charge ->
                    charge.returnCount() > 0 && Objects.equals(code, charge.view().failureCode()))
            .isPresent();
    return new PaymentFailure(UnpaidCause.of(code), wasReturned);
  }
}
