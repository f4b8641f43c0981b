package dev.dunlin.subscription.preview;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.customer.Customer;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.subscription.BillingCycle;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.Subscription;
import dev.dunlin.subscription.metered.MeteredBilling;
import dev.dunlin.subscription.plan.SubscriptionItem;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;

/**
 * Makes and reads fingerprints. Prorations move every second, so a change that confirms a recent
 * preview counts from that preview's time, and comes to exactly the same amounts.
 */
@ApplicationScoped
public class Reviews {
  public static final String TERMS_CHANGED = "terms_changed";

  /** How far back a confirmed change may count from. */
  private static final Duration HOLDS_FOR = Duration.ofMinutes(15);

  /** Usage that never stops must not keep a customer from leaving, so this much may go unbilled. */
  private static final Duration HOLDS_DESPITE_USAGE = Duration.ofMinutes(2);

  private static final int DIGEST_BYTES = 16;

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SecretBox box;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceItemService invoiceItems;
  @Inject MeteredBilling usage;

  /** For a change that keeps the items. Hold the customer's lock. */
  public Review open(Subscription subscription, Previewable request) {
    return open(subscription, request, subscription.items());
  }

  /** For a change that goes on with other items, or with none. Hold the customer's lock. */
  public Review open(Subscription subscription, Previewable request, List<SubscriptionItem> after) {
    Review plain = new Review(subscription, request, account.now(), "");
    if (!plain.needsTerms()) {
      return plain;
    }
    String state = stateOf(subscription);
    Instant at =
        Fingerprint.parse(request.fingerprint())
            .filter(shown -> shown.basis().equals(basis(shown.at(), state)))
            .map(Fingerprint::at)
            .filter(
                shownAt ->
                    isWithin(shownAt, HOLDS_DESPITE_USAGE)
                        || (!plain.isPreview()
                            && isWithin(shownAt, HOLDS_FOR)
                            && !usage.leavesUnbilled(subscription, shownAt, account.now(), after)))
            .orElseGet(account::now);
    return new Review(subscription, request, at, state);
  }

  /** Of a change that has been made in this transaction. */
  public String fingerprint(Review review, ChangePreview change) {
    return new Fingerprint(review.at(), basis(review.at(), review.state()), outcome(change)).text();
  }

  /** Whether the change has the terms that its request has confirmed, however long ago. */
  public boolean holds(Review review, ChangePreview change) {
    return Fingerprint.parse(review.request().fingerprint())
        .filter(shown -> shown.basis().equals(basis(shown.at(), review.state())))
        .filter(shown -> shown.outcome().equals(outcome(change)))
        .isPresent();
  }

  private boolean isWithin(Instant shownAt, Duration age) {
    return !shownAt.isAfter(account.now()) && !shownAt.plus(age).isBefore(account.now());
  }

  /** It has no invoice's id, since a renewal that a preview has caught up with is rolled back. */
  private String stateOf(Subscription subscription) {
    Customer customer = entities.referred(Customer.class, subscription.customerId());
    BillingCycle cycle = subscription.cycle();
    return Terms.join(
        subscription.id(),
        Terms.of(subscription.view()),
        subscription.plannedChanges().cancellation(),
        cycle.period(),
        // A plan that restarts in its period's first second leaves the period as it was.
        cycle.cyclesBilled(),
        // In a pause, nothing else marks that a period has ended.
        account.now().isBefore(cycle.period().end())
            ? null
            : cycle.calendar().periodAt(account.now()),
        customer.balance(subscription.currency()),
        customer.discountId(),
        customer.taxExempt(),
        invoices.payableOfSubscription(subscription.id()).stream()
            .map(invoice -> Terms.join(invoice.status(), invoice.due()))
            .toList(),
        invoiceItems.pendingOf(customer.id(), subscription.id()).remaining().stream()
            .map(item -> Terms.priced(item.line()))
            .toList());
  }

  private String basis(Instant at, String state) {
    return sign(Terms.join(at, state));
  }

  private String outcome(ChangePreview change) {
    return sign(Terms.of(change, usage::isMetered));
  }

  private String sign(String text) {
    byte[] key = box.signingKey(box.sealingKeyId(), "previews");
    return HexFormat.of()
        .formatHex(Digests.hmacSha256(key, "", text.getBytes(UTF_8)), 0, DIGEST_BYTES);
  }
}
