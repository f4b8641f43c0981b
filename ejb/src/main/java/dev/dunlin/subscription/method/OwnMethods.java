package dev.dunlin.subscription.method;

import dev.dunlin.customer.MethodRules;
import dev.dunlin.customer.PaymentMethodDetached;
import dev.dunlin.dunning.InvoiceRecovery;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.payment.method.MethodAccepted;
import dev.dunlin.payment.method.OrderLeftUntried;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionEvents;
import dev.dunlin.subscription.SubscriptionView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Replaces and clears the methods that subscriptions and their unpaid invoices name. */
@ApplicationScoped
public class OwnMethods {
  @Inject AccountEntities entities;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceRecovery recovery;
  @Inject SubscriptionEvents subscriptionEvents;

  void replace(@Observes MethodAccepted accepted) {
    List<Subscription> withOwn =
        entities.list(
            Subscription.class,
            new Where()
                .is("customer_id", accepted.customerId())
                .and("payment_method_id is not null"));
    if (withOwn.isEmpty()) {
      return;
    }
    Set<String> paid = subscriptionsOf(entities.all(Invoice.class, accepted.invoiceIds()));
    Set<String> inArrears = subscriptionsOf(recovery.owedBy(accepted.customerId()));
    List<String> replaced = new ArrayList<>();
    for (Subscription subscription : withOwn) {
      if (subscription.status().hasEnded()) {
        continue;
      }
      if (accepted.page() == LinkKind.CHECKOUT
          && accepted.methodId().equals(subscription.terms().paymentMethodId())) {
        // It was its own only until it could be the default.
        set(subscription, null);
      } else if (MethodRules.replacesOwn(
          accepted.methodId(),
          accepted.page(),
          subscription.terms().paymentMethodId(),
          paid.contains(subscription.id()),
          inArrears.contains(subscription.id()))) {
        set(subscription, accepted.methodId());
        replaced.add(subscription.id());
      }
    }
    invoices
        .payableOfSubscriptions(replaced)
        .forEach(invoice -> invoice.collection().prefer(accepted.methodId()));
  }

  void chargeTo(@Observes OrderLeftUntried order) {
    entities
        .all(Subscription.class, subscriptionsOf(entities.all(Invoice.class, order.invoiceIds())))
        .stream()
        .filter(subscription -> subscription.terms().paymentMethodId() == null)
        .forEach(subscription -> set(subscription, order.methodId()));
  }

  void clear(@Observes PaymentMethodDetached detached) {
    entities
        .list(Subscription.class, naming(detached))
        .forEach(subscription -> set(subscription, null));
    entities
        .list(Invoice.class, naming(detached).and("status not in ('PAID', 'VOID')"))
        .forEach(invoice -> invoice.collection().prefer(null));
  }

  private void set(Subscription subscription, @Nullable String methodId) {
    SubscriptionView before = subscription.view();
    PaymentTerms terms = subscription.terms();
    subscription.collectBy(PaymentTerms.of(terms.method(), terms.netD(), methodId));
    subscriptionEvents.updated(before, subscription);
  }

  private static Where naming(PaymentMethodDetached detached) {
    return new Where()
        .is("customer_id", detached.customerId())
        .is("payment_method_id", detached.methodId());
  }

  private static Set<String> subscriptionsOf(List<Invoice> invoices) {
    return invoices.stream()
        .map(Invoice::subscriptionId)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }
}
