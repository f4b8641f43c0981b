package dev.dunlin.portal;

import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.Page;
import java.util.List;
import java.util.Map;

/**
 * A customer's subscriptions, payments and invoices.
 *
 * @param toConfirm the invoices whose payments wait for the customer's confirmation
 */
public record PortalOverview(
    PortalSessionView session,
    Party buyer,
    Map<String, Long> balances,
    List<PortalSubscription> subscriptions,
    boolean hasOlderSubscriptions,
    Arrears arrears,
    List<LinkedInvoice> toConfirm,
    List<MandateView> mandates,
    List<LimitWarning> limitWarnings,
    Page<LinkedInvoice> invoices) {
  /** An invoice, and the link to its page. */
  public record LinkedInvoice(InvoiceView invoice, String url) {}

  /** Says how a mandate would stop its subscription's next invoice. */
  public record LimitWarning(String mandateId, String text) {}

  public boolean allows(PortalFeature feature) {
    return session.features().contains(feature);
  }
}
