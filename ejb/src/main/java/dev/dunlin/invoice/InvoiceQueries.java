package dev.dunlin.invoice;

import dev.dunlin.customer.Customer;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads invoices. */
@ApplicationScoped
public class InvoiceQueries {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  public InvoiceView get(String id) {
    return entities.get(Invoice.class, id).view();
  }

  /** A draft shows the parties as they are now. */
  public InvoiceDocument document(String id) {
    Invoice invoice = entities.get(Invoice.class, id);
    InvoiceParties frozen = invoice.parties();
    return new InvoiceDocument(
        invoice.view(),
        frozen != null
            ? frozen
            : InvoiceParties.of(
                account.settings(), entities.referred(Customer.class, invoice.customerId())));
  }

  public Page<InvoiceView> list(
      @Nullable String customerId,
      @Nullable String subscriptionId,
      @Nullable InvoiceStatus status,
      PageRequest page) {
    Where where =
        new Where()
            .is("customer_id", customerId)
            .is("subscription_id", subscriptionId)
            .is("status", status);
    return entities.page(Invoice.class, where, page).map(Invoice::view);
  }

  /** Drafts and outstanding invoices, oldest first. */
  public List<Invoice> unsettledOfSubscription(String subscriptionId) {
    return entities.list(Invoice.class, unsettled().is("subscription_id", subscriptionId));
  }

  /** The unsettled ones, and those that were written off but can still be paid. */
  public List<Invoice> payableOfSubscription(String subscriptionId) {
    return payableOfSubscriptions(List.of(subscriptionId));
  }

  public List<Invoice> payableOfSubscriptions(Collection<String> subscriptionIds) {
    return subscriptionIds.isEmpty()
        ? List.of()
        : entities.list(
            Invoice.class,
            new Where()
                .in("subscription_id", subscriptionIds)
                .and("status not in ('PAID', 'VOID')"));
  }

  public List<Invoice> unsettledOfSubscriptions(Collection<String> subscriptionIds) {
    return subscriptionIds.isEmpty()
        ? List.of()
        : entities.list(Invoice.class, unsettled().in("subscription_id", subscriptionIds));
  }

  public List<Invoice> draftsOfCustomers(Collection<String> customerIds) {
    return entities.list(
        Invoice.class, new Where().in("customer_id", customerIds).and("status = 'DRAFT'"));
  }

  public List<Invoice> unsettledOfCustomers(Collection<String> customerIds) {
    return entities.list(Invoice.class, unsettled().in("customer_id", customerIds));
  }

  /**
   * The invoice that opened a period, and those of its subscription that may hold prorations of it.
   */
  public List<Invoice> ofPeriod(Invoice opener) {
    return entities.list(
        Invoice.class,
        new Where()
            .is("subscription_id", opener.subscriptionId())
            .when("created_at >= ?", opener.createdAt()));
  }

  private static Where unsettled() {
    return new Where().and("status in ('DRAFT', 'OPEN', 'PAST_DUE')");
  }
}
