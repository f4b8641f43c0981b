package dev.dunlin.hosted;

import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.collection.PaymentAllocator;
import dev.dunlin.mandate.MandateBreach;
import dev.dunlin.mandate.MandateEnforcer;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Fallback;
import dev.dunlin.notification.Fallbacks;
import dev.dunlin.notification.PaymentFailure;
import dev.dunlin.notification.PaymentFailures;
import dev.dunlin.notification.UnpaidCause;
import dev.dunlin.notification.Wording;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.invoicing.UpcomingInvoices;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells what a customer's mandate stands in the way of, now and at the next renewal. */
@ApplicationScoped
public class SpendingLimits {
  /** A subscription's next invoice, and the limit that its charge would pass. */
  public record NextCharge(
      CurrencyCode currency, long atoms, Instant at, @Nullable MandateBreach breach) {
    public String inWords(ZoneId zone) {
      return "The next invoice is for %s, on %s."
          .formatted(Wording.amount(currency, atoms), Wording.date(at, zone));
    }

    public @Nullable String warning(ZoneId zone) {
      if (breach == null) {
        return null;
      }
      return inWords(zone)
          + switch (breach) {
            case ALLOWANCE_EXPIRED -> " That is after the last day for charges";
            case CHARGE_AMOUNT_EXCEEDS_CAP -> " That is more than the limit for one charge";
            case BUDGET_EXCEEDED -> " That is more than the limit for one period leaves";
            case ALLOWANCE_DEPLETED -> " That is more than the total limit leaves";
          }
          + ", so it would not be paid.";
    }
  }

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject MandateEnforcer mandateEnforcer;
  @Inject PaymentAllocator allocator;
  @Inject PaymentFailures failures;
  @Inject Fallbacks fallbacks;
  @Inject InvoiceQueries invoices;
  @Inject UpcomingInvoices upcomingInvoices;

  /** The limit that would stop the invoice's payment now. */
  public Optional<MandateBreach> stopping(Invoice invoice) {
    String mandateId = invoice.collection().mandateId();
    if (mandateId == null || invoice.collection().isInFlight()) {
      return Optional.empty();
    }
    long atoms = invoice.due() - allocator.creditFor(invoice);
    return atoms <= 0
        ? Optional.empty()
        : mandateEnforcer.breachBy(mandateId, atoms, account.now());
  }

  /**
   * Why the invoice is unpaid as things stand. Limits change, so they count as they are now, and
   * not as the last attempt found them.
   */
  public Optional<PaymentFailure> failureOf(Invoice invoice) {
    Optional<MandateBreach> breach = stopping(invoice);
    if (breach.isPresent() || invoice.collection().lastFailureCode() == null) {
      return breach.map(limit -> PaymentFailure.of(limit.code()));
    }
    PaymentFailure last = failures.lastOf(invoice);
    return Optional.of(
        last.needsOtherLimits() && invoice.due() > 0
            ? new PaymentFailure(UnpaidCause.LIMIT_LIFTED, false)
            : last);
  }

  /** Empty if a limit is, or has since been, the reason why the invoice is unpaid. */
  public Optional<Fallback> fallbackOf(Invoice invoice) {
    return isAboutLimits(invoice) ? Optional.empty() : fallbacks.lastOf(invoice);
  }

  /** The same for many invoices, by their ids. */
  public Map<String, Fallback> fallbacksOf(List<Invoice> owed) {
    return fallbacks.lastOf(owed.stream().filter(invoice -> !isAboutLimits(invoice)).toList());
  }

  private boolean isAboutLimits(Invoice invoice) {
    return invoice.due() > 0
        && !invoice.collection().isInFlight()
        && (stopping(invoice).isPresent()
            || PaymentFailure.of(invoice.collection().lastFailureCode()).needsOtherLimits());
  }

  /** A renewal that is still a draft comes first. Empty if nothing more is to be charged. */
  public Optional<NextCharge> nextUnder(MandateView mandate) {
    String subscriptionId = mandate.subscriptionId();
    if (subscriptionId == null) {
      return Optional.empty();
    }
    return invoices.unsettledOfSubscription(subscriptionId).stream()
        .filter(invoice -> invoice.status() == InvoiceStatus.DRAFT)
        .findFirst()
        .map(draft -> charge(mandate, draft.due() - allocator.creditFor(draft), account.now()))
        .or(
            () ->
                NextStep.nextInvoiceAt(entities.referred(Subscription.class, subscriptionId))
                    .map(
                        at ->
                            charge(
                                mandate, upcomingInvoices.of(subscriptionId).dueAmountAtom(), at)))
        .filter(next -> next.atoms() > 0);
  }

  public Optional<String> warningOf(MandateView mandate, ZoneId zone) {
    return nextUnder(mandate).map(next -> next.warning(zone));
  }

  private NextCharge charge(MandateView mandate, long atoms, Instant at) {
    return new NextCharge(
        mandate.currency(),
        atoms,
        at,
        mandateEnforcer.breachBy(mandate.id(), atoms, at).orElse(null));
  }
}
