package dev.dunlin.subscription.change;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoiceCollector;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.draft.InvoiceDrafts;
import dev.dunlin.invoice.draft.InvoiceFinalizer;
import dev.dunlin.invoice.item.PendingItems;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.mandate.ChargeSignature;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.restore.References;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.subscription.NextStep;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.SubscriptionStatus;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Charges a subscription's due cycle, or an extra amount, when the merchant asks. */
@Stateless
@TransactionAttribute(MANDATORY)
public class SubscriptionChargeService {
  /**
   * The body. Without an amount it pays the due cycle. A signed request may leave out the nonce.
   */
  public record ChargeRequest(
      @Min(1) @Max(Atoms.MAX) @Nullable Long amountAtom,
      @Min(0) @Nullable Long chargeNonce,
      @Size(max = 500) @Nullable String description) {}

  /** The answer, with the nonce that was used. It has no charge if there was nothing to pull. */
  public record SubscriptionCharge(
      String object,
      String subscriptionId,
      long chargeNonce,
      long amountAtom,
      CurrencyCode currency,
      ChargeStatus status,
      String invoiceId,
      @Nullable String chargeId) {}

  @Inject CurrentAccount account;
  @Inject SubscriptionChanges changes;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceDrafts drafts;
  @Inject InvoiceFinalizer finalizer;
  @Inject InvoiceCollector collector;
  @Inject InvoicePaymentService payer;
  @Inject PaymentQueries payments;
  @Inject SubscriptionMandates mandates;

  public SubscriptionCharge charge(String id, ChargeRequest request, @Nullable String signature) {
    Long extra = request.amountAtom();
    if (extra == null && request.description() != null) {
      throw Refusal.invalid("description", "needs an amount_atom");
    }
    Subscription subscription = changes.beginUnlessCharging(id);
    if (subscription.status().hasEnded()) {
      throw Refusal.conflict(
              "subscription_cancelled", "The subscription has ended, so it cannot be charged.")
          .with("status", subscription.status());
    }
    String key = account.settings().chargeSigningKey();
    long nonce = subscription.chargeNonce();
    checkNonce(request.chargeNonce(), nonce, key != null);
    Invoice invoice =
        extra == null
            ? dueCycle(subscription)
            : invoiceFor(subscription, extra, request.description());
    long amount = requireNonNullElse(extra, invoice.due());
    if (key != null) {
      // A refusal rolls back the invoice too, and no processor is called before the commit.
      ChargeSignature.verify(key, signature, id, amount, nonce);
    }
    if (invoice.due() > 0 && !invoice.collection().isInFlight()) {
      collector.collectOrRefuse(invoice);
    }
    mandates.useNonce(subscription);
    changes.end(subscription);
    return answer(id, nonce, amount, invoice.view());
  }

  /** The answer once the charge has been sent; a refusal if that was declined. */
  public SubscriptionCharge outcome(SubscriptionCharge begun) {
    return answer(
        begun.subscriptionId(),
        begun.chargeNonce(),
        begun.amountAtom(),
        payer.outcome(begun.invoiceId()));
  }

  private static void checkNonce(@Nullable Long given, long current, boolean isSigned) {
    if (given == null && !isSigned) {
      throw Refusal.missing("charge_nonce");
    }
    if (given != null && given != current) {
      throw new Refusal(
              Refusal.Kind.CONFLICT,
              "charge_nonce_mismatch",
              "charge_nonce is not the subscription's current one, so this request may have been made before.",
              "charge_nonce")
          .with("charge_nonce", current);
    }
  }

  /** The oldest invoice that is owed. A draft is finalized, which fixes its amount. */
  private Invoice dueCycle(Subscription subscription) {
    List<Invoice> owed =
        invoices.unsettledOfSubscription(subscription.id()).stream()
            .filter(invoice -> invoice.reason() != BillingReason.SUBSCRIPTION_CHARGE)
            .toList();
    if (owed.isEmpty()) {
      Refusal early =
          Refusal.conflict("period_not_elapsed", "Nothing is due until the next period begins.");
      NextStep.nextInvoiceAt(subscription).ifPresent(at -> early.with("next_charge_at", at));
      throw early;
    }
    Invoice oldest =
        owed.stream()
            .filter(invoice -> !invoice.collection().isInFlight())
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        "charge_in_flight", "The cycle is being charged. Wait for the outcome."));
    if (oldest.status() == InvoiceStatus.DRAFT) {
      finalizer.finalizeAll(List.of(oldest), Dispatch.INLINE);
    }
    return oldest;
  }

  /** It is for exactly the amount that was signed, so it takes no discount and no tax. */
  private Invoice invoiceFor(Subscription subscription, long atoms, @Nullable String description) {
    if (subscription.status() == SubscriptionStatus.SCHEDULED
        || subscription.status() == SubscriptionStatus.INCOMPLETE) {
      throw Refusal.wrongState("subscription", subscription.status(), "be charged an extra amount");
    }
    InvoiceLine line =
        InvoiceLine.oneOff(requireNonNullElse(description, "Extra charge"), atoms)
            .fixedAt(null, 0, List.of());
    Invoice invoice =
        drafts.draft(
            subscription.invoiceSpec(
                BillingReason.SUBSCRIPTION_CHARGE, new TimeRange(account.now(), account.now())),
            List.of(line),
            PendingItems.NONE);
    // A restore takes the nonce back too, so it no longer refuses a repeat of the request.
    drafts.collectUnder(
        invoice, References.ofExtraCharge(subscription.id(), subscription.chargeNonce()));
    subscription.invoiced(invoice);
    drafts.issue(invoice, Dispatch.INLINE);
    return invoice;
  }

  private SubscriptionCharge answer(
      String subscriptionId, long nonce, long amount, InvoiceView invoice) {
    String intentId = invoice.paymentIntentId();
    String chargeId = intentId == null ? null : payments.intent(intentId).latestChargeId();
    return new SubscriptionCharge(
        "subscription_charge",
        subscriptionId,
        nonce,
        amount,
        requireNonNull(invoice.currency()),
        chargeId == null || invoice.status() == InvoiceStatus.PAID
            ? ChargeStatus.SUCCEEDED
            : payments.charge(chargeId).status(),
        invoice.id(),
        chargeId);
  }
}
