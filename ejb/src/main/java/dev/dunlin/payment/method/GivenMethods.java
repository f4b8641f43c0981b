package dev.dunlin.payment.method;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Outcome;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts a method that a customer gave on a hosted page to use, once it has worked. */
@ApplicationScoped
public class GivenMethods {
  @Inject AccountEntities entities;
  @Inject PaymentMethodService methods;
  @Inject Event<MethodAccepted> acceptances;
  @Inject Event<OrderLeftUntried> untriedOrders;

  /**
   * For a method that the customer has asked to be charged to from now on. If a charge to it has
   * begun, that decides. Hold the customer's lock.
   */
  public void acceptUnlessCharged(
      String customerId, String methodId, List<String> paidInvoiceIds, Dispatch dispatch) {
    if (!hasBeenCharged(customerId, methodId)) {
      accept(customerId, methodId, paidInvoiceIds, dispatch);
    }
  }

  /**
   * For a method whose invoices were paid without it. It has proved nothing, so it is put to use
   * only if it displaces no other. Hold the customer's lock.
   */
  public void leaveUntried(
      String customerId, String methodId, List<String> paidInvoiceIds, Dispatch dispatch) {
    Optional<LinkKind> page = entities.referred(PaymentMethod.class, methodId).givenOn();
    if (page.isEmpty()) {
      return;
    }
    if (methods
        .attachedOf(List.of(customerId))
        .choose(entities.referred(Customer.class, customerId), null, List.of(methodId))
        .isEmpty()) {
      accept(customerId, methodId, paidInvoiceIds, dispatch);
    } else if (page.get() == LinkKind.CHECKOUT) {
      untriedOrders.fire(new OrderLeftUntried(methodId, paidInvoiceIds));
    }
  }

  /** Runs before the invoices become paid, since that may restart billing and charge another. */
  void afterCharges(@Observes @Priority(Interceptor.Priority.APPLICATION) ChargesChanged changed) {
    invoicesByMethod(changed, charge -> charge.status() == ChargeStatus.SUCCEEDED)
        .forEach(
            (method, ids) -> accept(method.customerId(), method.id(), ids, changed.dispatch()));
    invoicesByMethod(changed, charge -> Outcome.TOO_SMALL.equals(charge.failureCode()))
        .forEach(
            (method, ids) ->
                leaveUntried(method.customerId(), method.id(), ids, changed.dispatch()));
  }

  /** Puts an unproven method to use, and does nothing to another. */
  private void accept(
      String customerId, String methodId, List<String> paidInvoiceIds, Dispatch dispatch) {
    methods
        .stopAwaitingProof(methodId)
        .ifPresent(
            page -> {
              methods.accept(entities.referred(Customer.class, customerId), methodId, dispatch);
              acceptances.fire(new MethodAccepted(page, customerId, methodId, paidInvoiceIds));
            });
  }

  /** A default method is never unproven, so its renewals cost no query. */
  private Map<PaymentMethod, List<String>> invoicesByMethod(
      ChargesChanged changed, Predicate<ChargeView> counts) {
    List<ChargeView> charges =
        changed.charges().stream().filter(counts).filter(charge -> !isToDefault(charge)).toList();
    entities.all(PaymentMethod.class, charges.stream().map(ChargeView::paymentMethodId).toList());
    return charges.stream()
        .collect(
            Collectors.groupingBy(
                charge -> entities.referred(PaymentMethod.class, charge.paymentMethodId()),
                LinkedHashMap::new,
                Collectors.mapping(
                    charge -> requireNonNull(charge.invoiceId()), Collectors.toList())));
  }

  private boolean hasBeenCharged(String customerId, String methodId) {
    return !entities
        .list(
            Charge.class,
            new Where().is("customer_id", customerId).is("payment_method_id", methodId))
        .isEmpty();
  }

  private boolean isToDefault(ChargeView charge) {
    return charge
        .paymentMethodId()
        .equals(entities.referred(Customer.class, charge.customerId()).defaultPaymentMethodId());
  }
}
