package dev.dunlin.invoice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.invoice.pricing.InvoicePricing;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.memory.LargeRows;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A bill. As a draft its lines can change; finalizing numbers it and fixes them for good. The lines
 * are stored in its row, as JSON, since they are only ever read and written with it.
 */
@Entity
@LargeRows
@Table(name = "invoice")
public class Invoice extends AccountEntity {
  @Column(name = "customer_id", updatable = false)
  private String customerId;

  @Column(name = "subscription_id", updatable = false)
  private @Nullable String subscriptionId;

  @Enumerated(EnumType.STRING)
  private InvoiceStatus status;

  @Column(updatable = false)
  @Enumerated(EnumType.STRING)
  private BillingReason reason;

  private @Nullable String currency;

  @Column(name = "collection_method", updatable = false)
  @Enumerated(EnumType.STRING)
  private CollectionMethod collectionMethod;

  @Column(name = "net_d", updatable = false)
  private @Nullable Integer netD;

  @Column(name = "period_start", updatable = false)
  private Instant periodStart;

  @Column(name = "period_end", updatable = false)
  private Instant periodEnd;

  @SuppressWarnings("UnusedVariable") // The audit reads it in SQL.
  @Column(name = "period_break", updatable = false)
  @Enumerated(EnumType.STRING)
  private @Nullable PeriodBreak periodBreak;

  private String lines = "[]";

  private transient @Nullable List<InvoiceLine> parsedLines;

  @Column(name = "total_atom")
  private long total;

  /** The next three are their sums. */
  private @Nullable String allocations;

  @Column(name = "balance_applied_atom")
  private long balanceApplied;

  @Column(name = "paid_atom")
  private long paid;

  @Column(name = "refunded_atom")
  private long refunded;

  @Column(name = "credited_atom")
  private long credited;

  /** The part of its credit notes that came off what was due. */
  @Column(name = "credited_due_atom")
  private long creditedDue;

  /** The part of its credit notes that was sent as refunds, and is counted among those too. */
  @Column(name = "credited_refund_atom")
  private long creditedRefund;

  @Column(name = "carried_atom")
  private long carried;

  @Column(name = "paid_out_of_band")
  private boolean paidOutOfBand;

  @SuppressWarnings("UnusedVariable") // A constraint and the audit keep it gapless.
  @Column(name = "sequence_number")
  private @Nullable Long sequenceNumber;

  private @Nullable String number;
  private @Nullable String parties;

  @Column(name = "finalizes_at")
  private @Nullable Instant finalizesAt;

  @Column(name = "finalized_at")
  private @Nullable Instant finalizedAt;

  @Column(name = "due_at")
  private @Nullable Instant dueAt;

  @Column(name = "paid_at")
  private @Nullable Instant paidAt;

  @Column(name = "voided_at")
  private @Nullable Instant voidedAt;

  @Column(name = "written_off_at")
  private @Nullable Instant writtenOffAt;

  @Embedded private CollectionState collection = new CollectionState();
  @Embedded private InvoiceTerms terms = new InvoiceTerms();
  private @Nullable String description;
  private @Nullable String metadata;

  protected Invoice() {}

  /** A refresh replaces the JSON, but not what was parsed from it. */
  @PostLoad
  void forgetParsed() {
    parsedLines = null;
  }

  public Invoice(CreationStamp stamp, InvoiceSpec spec) {
    super("in", stamp);
    customerId = spec.customerId();
    subscriptionId = spec.subscriptionId();
    status = InvoiceStatus.DRAFT;
    reason = spec.reason();
    currency = Objects.toString(spec.currency(), null);
    collectionMethod = spec.terms().method();
    netD = spec.terms().netD();
    periodStart = spec.period().start();
    periodEnd = spec.period().end();
    periodBreak = spec.periodBreak();
    collection.prefer(spec.terms().paymentMethodId());
    collection.limitBy(spec.terms().mandateId());
    terms.inherit(spec.pricing().discountId());
    terms.taxAt(spec.pricing().taxRateIds());
  }

  /** Takes lines that are priced; {@link InvoicePricing#reprice} takes any. */
  public void replaceLines(List<InvoiceLine> changed) {
    requireDraft("have its lines changed");
    total = InvoiceTotals.of(changed).total();
    lines = Json.write(changed);
    parsedLines = null;
  }

  /** An empty standalone draft takes the currency of its first item. */
  public boolean accepts(CurrencyCode itemCurrency) {
    currency = requireNonNullElse(currency, itemCurrency.code());
    return currency.equals(itemCurrency.code());
  }

  public void describe(@Nullable String text, @Nullable ObjectNode data) {
    if (!Objects.equals(description, text)) {
      requireDraft("have its description changed");
    }
    description = text;
    metadata = Json.writeNullable(data);
  }

  public void finalizeAt(Instant time) {
    finalizesAt = time;
  }

  /** Returns how much of the customer's credit it has used. */
  public long open(
      long sequence, String printedNumber, InvoiceParties between, long balance, Instant now) {
    moveTo(InvoiceStatus.OPEN, "be finalized");
    sequenceNumber = sequence;
    number = printedNumber;
    parties = Json.write(between);
    record(
        Allocation.of(
            Allocation.Source.STARTING_BALANCE,
            null,
            InvoiceTotals.balanceApplied(total, balance),
            now));
    finalizesAt = null;
    finalizedAt = now;
    dueAt = now.atZone(between.timeZone()).plusDays(requireNonNullElse(netD, 0)).toInstant();
    return balanceApplied;
  }

  public void carryForward() {
    carried = due();
  }

  public void markOverdue() {
    moveTo(InvoiceStatus.PAST_DUE, "become overdue");
  }

  /** Takes money for all or part of what is due. */
  public void allocate(Allocation allocation) {
    requireCanBecome(InvoiceStatus.PAID, "be paid");
    if (allocation.amountAtom() <= 0 || allocation.amountAtom() > due()) {
      throw new IllegalArgumentException(allocation + " does not fit " + id());
    }
    record(allocation);
  }

  private void record(Allocation allocation) {
    if (allocation.amountAtom() == 0) {
      return;
    }
    allocations = Json.write(Stream.concat(allocations().stream(), Stream.of(allocation)).toList());
    if (allocation.source().isBalance()) {
      balanceApplied += allocation.amountAtom();
    } else {
      paid += allocation.amountAtom();
      paidOutOfBand |= allocation.source() == Allocation.Source.OUT_OF_BAND;
    }
  }

  private List<Allocation> allocations() {
    return allocations == null ? List.of() : Json.readList(allocations, Allocation[].class);
  }

  /** For an invoice that asks for nothing more. */
  public void markPaid(Instant now) {
    requireCanBecome(InvoiceStatus.PAID, "be paid");
    if (due() != 0) {
      throw new IllegalStateException(id() + " still asks for " + due());
    }
    status = InvoiceStatus.PAID;
    paidAt = now;
    collection.endDunning(DunningState.DunningStatus.COMPLETED);
  }

  public long allocatedFrom(String chargeId) {
    return allocations().stream()
        .filter(made -> made.standsFor(chargeId))
        .mapToLong(Allocation::amountAtom)
        .sum();
  }

  /** The charge that paid it has been returned. One that had been written off is so again. */
  public void reverseAllocationOf(String chargeId, Instant now) {
    long atoms = allocatedFrom(chargeId);
    if (status != InvoiceStatus.PAID || atoms == 0) {
      throw new IllegalStateException(chargeId + " has not paid " + id());
    }
    allocations =
        Json.write(
            allocations().stream()
                .map(made -> made.standsFor(chargeId) ? made.reversed(now) : made)
                .toList());
    paid -= atoms;
    paidAt = null;
    status = writtenOffAt == null ? InvoiceStatus.OPEN : InvoiceStatus.UNCOLLECTIBLE;
  }

  /** Reverses its allocations, and returns the credit that is the customer's again. */
  public long markVoid(Instant now) {
    moveTo(InvoiceStatus.VOID, "be voided");
    if (allocations != null) {
      allocations = Json.write(allocations().stream().map(made -> made.reversed(now)).toList());
    }
    voidedAt = now;
    finalizesAt = null;
    collection.endDunning(DunningState.DunningStatus.COMPLETED);
    return balanceApplied;
  }

  public void markUncollectible(Instant now) {
    moveTo(InvoiceStatus.UNCOLLECTIBLE, "be marked uncollectible");
    writtenOffAt = now;
    collection.endDunning(DunningState.DunningStatus.STOPPED);
  }

  public boolean wasWrittenOffBy(Instant time) {
    return writtenOffAt != null && !writtenOffAt.isAfter(time);
  }

  /** It stays paid, and nothing falls due again. */
  public void recordRefund(long atoms) {
    paid -= atoms;
    refunded += atoms;
  }

  public void recordCreditNote(long atoms, long offDue, long byRefund) {
    credited += atoms;
    creditedDue += offDue;
    creditedRefund += byRefund;
  }

  public void requireDraft(String action) {
    if (status != InvoiceStatus.DRAFT) {
      throw Refusal.wrongState("invoice", status, action);
    }
  }

  public void requireCanBecome(InvoiceStatus next, String action) {
    if (!status.canBecome(next)) {
      throw Refusal.wrongState("invoice", status, action);
    }
  }

  private void moveTo(InvoiceStatus next, String action) {
    requireCanBecome(next, action);
    status = next;
  }

  public long due() {
    return status == InvoiceStatus.PAID || status == InvoiceStatus.VOID
        ? 0
        : total - balanceApplied - paid - refunded - carried - creditedDue;
  }

  /** Still owed after a failed attempt or its due date. */
  public boolean isInArrears() {
    return status == InvoiceStatus.PAST_DUE
        || (status == InvoiceStatus.OPEN && !isSent() && collection.lastFailureCode() != null);
  }

  public boolean isSent() {
    return collectionMethod == CollectionMethod.SEND_INVOICE;
  }

  public boolean isAutomatic() {
    return collectionMethod == CollectionMethod.CHARGE_AUTOMATICALLY;
  }

  public String customerId() {
    return customerId;
  }

  public @Nullable String subscriptionId() {
    return subscriptionId;
  }

  public InvoiceStatus status() {
    return status;
  }

  public @Nullable PeriodBreak periodBreak() {
    return periodBreak;
  }

  public BillingReason reason() {
    return reason;
  }

  public CurrencyCode currency() {
    return new CurrencyCode(requireNonNull(currency));
  }

  public TimeRange period() {
    return new TimeRange(periodStart, periodEnd);
  }

  public List<InvoiceLine> lines() {
    if (parsedLines == null) {
      parsedLines = Json.readList(lines, InvoiceLine[].class);
    }
    return parsedLines;
  }

  public long total() {
    return total;
  }

  public long credited() {
    return credited;
  }

  public long creditedOffDue() {
    return creditedDue;
  }

  public long creditedByRefund() {
    return creditedRefund;
  }

  public @Nullable Integer netD() {
    return netD;
  }

  public CollectionState collection() {
    return collection;
  }

  public InvoiceTerms terms() {
    return terms;
  }

  public Instant dueAt() {
    return requireNonNull(dueAt);
  }

  @Nullable InvoiceParties parties() {
    return Json.readNullable(parties, InvoiceParties.class);
  }

  public InvoiceDetails details() {
    return new InvoiceDetails(
        description, Json.object(metadata), terms.couponId(), terms.taxRateIds());
  }

  public InvoiceView view() {
    List<InvoiceLine> shown = lines();
    InvoiceTotals totals = InvoiceTotals.of(shown);
    return new InvoiceView(
        id(),
        "invoice",
        createdAt(),
        livemode(),
        customerId,
        subscriptionId,
        status,
        number,
        reason,
        currency == null ? null : currency(),
        periodStart,
        periodEnd,
        shown,
        totals.subtotal(),
        totals.discount(),
        totals.tax(),
        totals.taxes(),
        total,
        balanceApplied,
        paid,
        refunded,
        credited,
        creditedDue,
        carried,
        due(),
        terms.couponId(),
        terms.taxRateIds(),
        terms.exemption(),
        collectionMethod,
        finalizesAt,
        finalizedAt,
        dueAt,
        paidAt,
        voidedAt,
        writtenOffAt,
        paidOutOfBand,
        collection.intentId(),
        collection.attemptCount(),
        collection.lastFailureCode(),
        collection.dunning(),
        description,
        Json.object(metadata));
  }
}
