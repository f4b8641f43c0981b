package dev.dunlin.subscription;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.PeriodBreak;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a subscription stands on its calendar. */
@Embeddable
public class BillingCycle {
  @Column(name = "interval_unit")
  @Enumerated(EnumType.STRING)
  private IntervalUnit unit;

  @Column(name = "interval_count")
  private int count;

  /** Fixed at creation: in another zone the next boundary could fall an hour after the last. */
  @Column(name = "time_zone")
  private String zone;

  private Instant anchor;

  @Column(name = "period_start")
  private Instant start;

  @Column(name = "period_end")
  private Instant end;

  /** Where the time that was billed for ends. In a trial that is the period's start. */
  @Column(name = "billed_until")
  private Instant billedUntil;

  /** The length of the whole period, which every proration within it divides by. */
  @Column(name = "whole_seconds")
  private long wholeSeconds;

  @Column(name = "cycles_billed")
  private int cyclesBilled;

  /** For an imported period, which has no invoice, it is the subscription's own id. */
  @Column(name = "period_invoice_id")
  private @Nullable String invoiceId;

  /** What was paid for an imported period, as lines. Null for any other period. */
  @Column(name = "billed_elsewhere")
  private @Nullable String billedElsewhere;

  /** Goes on the next period's invoice. */
  @Column(name = "period_break")
  @Enumerated(EnumType.STRING)
  private @Nullable PeriodBreak pendingBreak;

  @Column(name = "upcoming_notice_at")
  private @Nullable Instant upcomingNoticeAt;

  /** The time of the invoice that this period's last notice announced. */
  @Column(name = "announced_invoice_at")
  private @Nullable Instant announcedInvoiceAt;

  protected BillingCycle() {}

  /** Shows the period that the subscription will start with. */
  public BillingCycle(BillingCalendar calendar, TimeRange first) {
    unit = calendar.interval().unit();
    count = calendar.interval().count();
    zone = calendar.zone().getId();
    anchor = calendar.anchor();
    start = first.start();
    end = first.end();
    billedUntil = first.start();
  }

  void enter(NextPeriod next, Invoice invoice) {
    unit = next.calendar().interval().unit();
    count = next.calendar().interval().count();
    anchor = next.calendar().anchor();
    start = next.billed().start();
    end = next.billed().end();
    billedUntil = end;
    wholeSeconds = next.whole().seconds();
    cyclesBilled += cyclesIn(invoice);
    invoiceId = invoice.id();
    billedElsewhere = null;
    pendingBreak = null;
    announcedInvoiceAt = null;
  }

  /** Enters a period that another system began. With no whole period it is a trial. */
  public void adopt(String subscriptionId, TimeRange period, @Nullable TimeRange whole) {
    start = period.start();
    billedUntil = whole == null ? start : end;
    wholeSeconds = whole == null ? 0 : whole.seconds();
    cyclesBilled = whole == null ? 0 : 1;
    invoiceId = subscriptionId;
    billedElsewhere = "[]";
    pendingBreak = PeriodBreak.IMPORT;
  }

  public void paidElsewhere(List<InvoiceLine> lines) {
    billedElsewhere = Json.write(lines);
  }

  public List<InvoiceLine> linesPaidElsewhere() {
    return billedElsewhere == null
        ? List.of()
        : Json.readList(billedElsewhere, InvoiceLine[].class);
  }

  /** The invoice that opened the period, unless the period is imported or has not begun. */
  public Optional<Invoice> opener(AccountEntities entities) {
    return Optional.ofNullable(billedElsewhere == null ? invoiceId : null)
        .map(id -> entities.referred(Invoice.class, id));
  }

  public void enterTrial(String trialInvoiceId) {
    invoiceId = trialInvoiceId;
  }

  /** Ends the period at another time, and counts later ones from the given anchor. */
  public void moveEnd(Instant newEnd, Instant newAnchor, boolean billsExtraTime) {
    if (newEnd.isBefore(billedUntil) || billsExtraTime) {
      billedUntil = newEnd;
    }
    end = newEnd;
    anchor = newAnchor;
    pendingBreak = PeriodBreak.RESTART;
  }

  /** Takes back a period whose invoice was withdrawn as a draft. */
  public void withdraw(Invoice draft, Instant now) {
    cyclesBilled -= cyclesIn(draft);
    end = now;
    billedUntil = start;
  }

  /** Each billed period is a cycle, except a short one that leads up to the anchor. */
  private int cyclesIn(Invoice opener) {
    return opener.period().seconds() == wholeSeconds
            || opener.reason() == BillingReason.SUBSCRIPTION_RESUME
        ? 1
        : 0;
  }

  public void breakFor(PeriodBreak cause) {
    pendingBreak = cause;
  }

  /** One notice for each time that the invoice is given, at once if that is near. */
  public void noticeInvoiceAt(Instant invoiceAt, int daysAhead, Instant now) {
    Instant usual = invoiceAt.minus(Duration.ofDays(daysAhead));
    if (daysAhead == 0 || !invoiceAt.isAfter(now) || invoiceAt.equals(announcedInvoiceAt)) {
      upcomingNoticeAt = null;
    } else {
      upcomingNoticeAt = usual.isAfter(now) ? usual : now;
    }
  }

  /** Whether a whole period is too short to hold a notice of the next. */
  public boolean isWithin(int daysAhead) {
    return wholeSeconds <= Duration.ofDays(daysAhead).toSeconds();
  }

  public void announced(Instant invoiceAt) {
    upcomingNoticeAt = null;
    announcedInvoiceAt = invoiceAt;
  }

  public BillingCalendar calendar() {
    return new BillingCalendar(anchor, ZoneId.of(zone), new BillingInterval(unit, count));
  }

  public TimeRange period() {
    return new TimeRange(start, end);
  }

  public TimeRange billed() {
    return new TimeRange(start, billedUntil);
  }

  public long wholeSeconds() {
    return wholeSeconds;
  }

  public int cyclesBilled() {
    return cyclesBilled;
  }

  public @Nullable String invoiceId() {
    return invoiceId;
  }

  public @Nullable PeriodBreak pendingBreak() {
    return pendingBreak;
  }

  @Nullable Instant upcomingNoticeAt() {
    return upcomingNoticeAt;
  }
}
