package dev.dunlin.portal;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.hosted.PaymentConfirmation;
import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.SpendingLimits;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the facts of the portal's first page. */
@ApplicationScoped
public class PortalOverviewQueries {
  private static final int INVOICES_A_PAGE = 12;
  private static final int MOST_ENDED = 2;
  private static final PageRequest NEWEST = new PageRequest(50, null, null);

  @Inject AccountEntities entities;
  @Inject PortalSessionService sessions;
  @Inject CustomerService customers;
  @Inject PortalSubscriptionQueries portalSubscriptions;
  @Inject PortalPaymentMethodService payment;
  @Inject MandateService mandates;
  @Inject SpendingLimits limits;
  @Inject InvoiceQueries invoices;
  @Inject PaymentConfirmation confirmations;
  @Inject InvoiceLinks links;

  public PortalOverview get(
      Visitor visitor, @Nullable String subscriptionsAfter, @Nullable String invoicesAfter) {
    String customerId = visitor.customer();
    Page<Subscription> running =
        subscriptions(
            customerId,
            "status not in ('CANCELLED', 'INCOMPLETE_EXPIRED')",
            new PageRequest(NEWEST.limit(), subscriptionsAfter, null));
    List<Subscription> ended =
        running.hasMore()
            ? List.of()
            : subscriptions(
                    customerId, "status = 'CANCELLED'", new PageRequest(MOST_ENDED, null, null))
                .data();
    List<PortalSubscription> subscriptions =
        Stream.concat(running.data().stream(), ended.stream())
            .map(subscription -> portalSubscriptions.get(visitor, subscription.id()))
            .toList();
    Set<String> runningIds =
        subscriptions.stream()
            .map(PortalSubscription::view)
            .filter(view -> !view.status().hasEnded())
            .map(SubscriptionView::id)
            .collect(Collectors.toSet());
    return new PortalOverview(
        sessions.get(visitor.link().subjectId()),
        entities.referred(Customer.class, customerId).asBuyer(),
        customers.get(customerId).balances(),
        subscriptions,
        running.hasMore(),
        payment.arrears(visitor),
        invoices.unsettledOfCustomers(List.of(customerId)).stream()
            .filter(
                invoice ->
                    invoice.collection().isInFlight()
                        && confirmations.stage(invoice) == PaymentStage.AWAITS_CONFIRMATION)
            .map(invoice -> linked(visitor, invoice))
            .toList(),
        mandates.list(customerId, null, NEWEST).data().stream()
            .filter(
                mandate ->
                    mandate.subscriptionId() == null
                        || runningIds.contains(mandate.subscriptionId()))
            .toList(),
        subscriptions.stream().flatMap(one -> limitWarning(visitor, one).stream()).toList(),
        entities
            .page(
                Invoice.class,
                new Where().is("customer_id", customerId).and("number is not null"),
                new PageRequest(INVOICES_A_PAGE, invoicesAfter, null))
            .map(invoice -> linked(visitor, invoice)));
  }

  /** An invoice that is sent is not charged, so no limit stops it. */
  private Optional<PortalOverview.LimitWarning> limitWarning(
      Visitor visitor, PortalSubscription subscription) {
    String mandateId = subscription.view().mandateId();
    if (mandateId == null
        || subscription.upcoming().isEmpty()
        || subscription.view().collectionMethod() == CollectionMethod.SEND_INVOICE) {
      return Optional.empty();
    }
    return limits
        .warningOf(mandates.get(mandateId), visitor.zone())
        .map(text -> new PortalOverview.LimitWarning(mandateId, text));
  }

  private PortalOverview.LinkedInvoice linked(Visitor visitor, Invoice invoice) {
    return new PortalOverview.LinkedInvoice(
        invoice.view(), links.within(visitor.link(), invoice.id()));
  }

  private Page<Subscription> subscriptions(String customerId, String condition, PageRequest page) {
    return entities.page(
        Subscription.class, new Where().is("customer_id", customerId).and(condition), page);
  }
}
