package dev.dunlin.payment.method;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.UnprovenMethods;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.ChargesChanged;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Outcome;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Follows each method that a customer gives on a hosted page, until it has worked. For so long it
 * has a row in {@code card_setup} under its own id, which says where it was given.
 */
@ApplicationScoped
public class GivenMethods implements UnprovenMethods {
  /** Tells these rows from those of a processor's pages. */
  static final String IS_OF_METHOD = "starts_with(reference, 'pm_')";

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject PaymentMethodService methods;
  @Inject Event<MethodAccepted> acceptances;

  void add(CardSaved saved) {
    sql.update(
        "insert into card_setup (account_id, reference, page, subject_id, completed) values (?, ?, ?, ?, true)",
        account.id(),
        saved.methodId(),
        saved.page().name(),
        saved.subjectId());
  }

  /** The newest unproven method that was given on the page of this invoice or session. */
  public Optional<String> lastFor(String subjectId) {
    return sql.first(
        "select reference from card_setup where account_id = ? and subject_id = ? and "
            + IS_OF_METHOD
            + " order by reference desc limit 1",
        row -> row.getString(1),
        account.id(),
        subjectId);
  }

  @Override
  public Set<String> among(Collection<String> methodIds) {
    return new TreeSet<>(
        sql.texts(
            "select reference from card_setup where account_id = ? and reference = any(?)",
            account.id(),
            List.copyOf(methodIds)));
  }

  @Override
  public boolean forget(String methodId) {
    return take(methodId).isPresent();
  }

  /**
   * Puts an unproven method to use, and does nothing to another. A page calls it when there was
   * nothing to charge. Hold the customer's lock.
   */
  public void accept(
      String customerId, String methodId, List<String> paidInvoiceIds, Dispatch dispatch) {
    take(methodId)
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
    if (byMethod.isEmpty()) {
      return;
    }
    for (String methodId : among(byMethod.keySet())) {
      List<ChargeView> charges = requireNonNull(byMethod.get(methodId));
      accept(
          charges.get(0).customerId(),
          methodId,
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

  private Optional<LinkKind> take(String methodId) {
    return sql.first(
        "delete from card_setup where account_id = ? and reference = ? returning page",
        row -> LinkKind.valueOf(row.getString(1)),
        account.id(),
        methodId);
  }
}
