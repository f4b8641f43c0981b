package dev.dunlin.checkout;

import dev.dunlin.hosted.PageErrors;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An order, from its creation until it is paid for or given up. */
@Entity
@Table(name = "checkout_session")
public class CheckoutSession extends AccountEntity {
  /** So that a link is of no use for guessing codes. */
  private static final int MOST_WRONG_CODES = 10;

  @Enumerated(EnumType.STRING)
  private CheckoutStatus status;

  /** The request that made it, as JSON. */
  private String request;

  private String quote;

  @Column(name = "customer_id")
  private @Nullable String customerId;

  @Column(name = "customer_email")
  private @Nullable String customerEmail;

  @Column(name = "promotion_code")
  private @Nullable String promotionCode;

  @Column(name = "wrong_codes")
  private int wrongCodes;

  private @Nullable String limits;

  /** Goes up with each quote and each attempt, so that a form that is out of date does nothing. */
  private int revision;

  /** The revision that the customer saw before they left for the processor's page. */
  @Column(name = "agreed_revision")
  private @Nullable Integer agreedRevision;

  @Enumerated(EnumType.STRING)
  private @Nullable OrderFailure setback;

  @Column(name = "subscription_id")
  private @Nullable String subscriptionId;

  @Column(name = "invoice_id")
  private @Nullable String invoiceId;

  @Column(name = "intent_id")
  private @Nullable String intentId;

  @Column(name = "expires_at")
  private Instant expiresAt;

  @Column(name = "completed_at")
  private @Nullable Instant completedAt;

  private @Nullable String metadata;

  protected CheckoutSession() {}

  CheckoutSession(
      CreationStamp stamp,
      NewCheckoutSession asked,
      CheckoutQuote first,
      @Nullable String code,
      Instant expiry) {
    super("cs", stamp);
    status = CheckoutStatus.OPEN;
    request = Json.write(asked);
    quote = Json.write(first);
    customerId = asked.customerId();
    customerEmail = asked.customerEmail();
    promotionCode = code;
    expiresAt = expiry;
    metadata = Json.writeNullable(asked.metadata());
  }

  void describe(CheckoutDetails details) {
    metadata = Json.writeNullable(details.metadata());
  }

  void boughtBy(String buyerId, @Nullable String email) {
    customerId = buyerId;
    customerEmail = email;
  }

  void limit(MandateLimits chosen) {
    limits = Json.write(chosen);
  }

  void requote(CheckoutQuote changed, @Nullable String code, @Nullable OrderFailure why) {
    quote = Json.write(changed);
    promotionCode = code;
    setback = why;
    revision++;
  }

  /** With no code, the customer is taking theirs off, which no number of wrong ones prevents. */
  void checkCanTry(@Nullable String code) {
    if (!Boolean.TRUE.equals(request().allowPromotionCodes())) {
      throw PageErrors.conflict("This order takes no promotion code.");
    }
    if (code != null && wrongCodes >= MOST_WRONG_CODES) {
      throw PageErrors.field("code", "Too many codes have been tried on this order.");
    }
  }

  void countWrongCode() {
    wrongCodes++;
  }

  void agree() {
    agreedRevision = revision;
    setback = null;
  }

  void attempted(InvoiceView invoice, CheckoutQuote billed) {
    subscriptionId = invoice.subscriptionId();
    invoiceId = invoice.id();
    intentId = invoice.paymentIntentId();
    requote(billed, promotionCode, null);
  }

  void complete(InvoiceView paid, Instant now) {
    status = CheckoutStatus.COMPLETED;
    intentId = paid.paymentIntentId();
    completedAt = now;
  }

  void checkCanEnd(CheckoutStatus how) {
    if (status != CheckoutStatus.OPEN) {
      throw Refusal.wrongState("checkout session", status, "be " + Json.name(how));
    }
  }

  void end(CheckoutStatus how) {
    status = how;
  }

  /** Its time may have run out before the timer has said so. */
  CheckoutStatus statusAt(Instant now) {
    return status == CheckoutStatus.OPEN && !now.isBefore(expiresAt)
        ? CheckoutStatus.EXPIRED
        : status;
  }

  CheckoutStatus status() {
    return status;
  }

  NewCheckoutSession request() {
    return Json.read(request, NewCheckoutSession.class);
  }

  CheckoutQuote quote() {
    return Json.read(quote, CheckoutQuote.class);
  }

  @Nullable MandateLimits limits() {
    return Json.readNullable(limits, MandateLimits.class);
  }

  @Nullable String customerId() {
    return customerId;
  }

  @Nullable String promotionCode() {
    return promotionCode;
  }

  @Nullable String invoiceId() {
    return invoiceId;
  }

  @Nullable OrderFailure orderFailure() {
    return setback;
  }

  int revision() {
    return revision;
  }

  /** A form that names no revision is taken to be up to date. */
  boolean hasChangedSince(@Nullable Integer seenRevision) {
    return seenRevision != null && seenRevision != revision;
  }

  boolean isAgreed() {
    return agreedRevision != null && agreedRevision == revision;
  }

  Instant expiresAt() {
    return expiresAt;
  }

  CheckoutSessionView view() {
    return view(null);
  }

  CheckoutSessionView view(@Nullable String url) {
    NewCheckoutSession asked = request();
    CheckoutQuote quoted = quote();
    return new CheckoutSessionView(
        id(),
        "checkout_session",
        createdAt(),
        livemode(),
        status,
        quoted.renewal() == null ? CheckoutMode.PAYMENT : CheckoutMode.SUBSCRIPTION,
        url,
        customerId,
        customerEmail,
        asked.clientReferenceId(),
        quoted.currency(),
        asked.lineItems().stream()
            .map(
                item ->
                    new CheckoutItem(
                        item.priceId(), item.count(), item.amountAtom(), item.description()))
            .toList(),
        quoted.sums().subtotal(),
        quoted.sums().discount(),
        quoted.sums().tax(),
        quoted.sums().total(),
        promotionCode,
        Boolean.TRUE.equals(asked.allowPromotionCodes()),
        asked.trialPeriodDays(),
        asked.mandate(),
        subscriptionId,
        invoiceId,
        intentId,
        NewCheckoutSession.fill(asked.successUrl(), id()),
        NewCheckoutSession.fill(asked.cancelUrl(), id()),
        asked.webhookUrl(),
        expiresAt,
        completedAt,
        Json.object(metadata));
  }
}
