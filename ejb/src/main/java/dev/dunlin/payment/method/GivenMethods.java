package dev.dunlin.payment.method;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Outcome;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts a method that a customer gave on a hosted page to use, once it has worked. */
@ApplicationScoped
public class GivenMethods {
  @Inject AccountEntities entities;
  @Inject PaymentMethodService methods;
  @Inject Event<MethodAccepted> acceptances;

  /**
   * Puts an unproven method to use, and does nothing to another. A page calls it when there was
   * nothing to charge. Hold the customer's lock.
   */
  public void accept(
      String customerId, String methodId, List<String> paidInvoiceIds, Dispatch dispatch) {
    methods
        .stopAwaitingProof(methodId)
        .ifPresent(
            page -> {
              methods.accept(entities.referred(Customer.class, customerId), methodId, dispatch);
              acceptances.fire(new MethodAccepted(page, customerId, methodId, paidInvoiceIds));
            });
  }

  /**
   * Runs before the invoices become paid, since that may restart billing and charge another. A
   * default method is never unproven, so its renewals cost no query.
   */
  void afterCharges(@Observes @Priority(Interceptor.Priority.APPLICATION) ChargesChanged changed) {
    Map<String, List<ChargeView>> byMethod =
        changed.charges().stream()
            .filter(charge -> hasWorked(charge) && !isToDefault(charge))
            .collect(Collectors.groupingBy(ChargeView::paymentMethodId));
    for (PaymentMethod method : entities.all(PaymentMethod.class, byMethod.keySet())) {
      List<ChargeView> charges = requireNonNull(byMethod.get(method.id()));
      accept(
          method.customerId(),
          method.id(),
          charges.stream().map(charge -> requireNonNull(charge.invoiceId())).toList(),
          changed.dispatch());
    }
  }

  /** An amount that is too small to charge goes on a later invoice, which needs the method. */
  private static boolean hasWorked(ChargeView charge) {
    return charge.status() == ChargeStatus.SUCCEEDED
        || Outcome.TOO_SMALL.equals(charge.failureCode());
  }

  private boolean isToDefault(ChargeView charge) {
    return charge
        .paymentMethodId()
        .equals(entities.referred(Customer.class, charge.customerId()).defaultPaymentMethodId());
  }
}
