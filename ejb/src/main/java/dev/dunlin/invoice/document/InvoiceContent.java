package dev.dunlin.invoice.document;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceParties;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.document.DocumentContent.Addressee;
import dev.dunlin.invoice.document.DocumentContent.Fact;
import dev.dunlin.invoice.document.DocumentContent.Mark;
import dev.dunlin.invoice.document.DocumentContent.Row;
import dev.dunlin.invoice.document.DocumentContent.Tone;
import dev.dunlin.invoice.document.DocumentContent.Total;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.account.Party;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Words an invoice, for its PDF and its page alike. */
public final class InvoiceContent {
  static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
  private static final DateTimeFormatter DATE_AND_TIME =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm", Locale.US);

  private final InvoiceView invoice;
  private final InvoiceParties parties;
  private final @Nullable AmountFormat amounts;

  private InvoiceContent(InvoiceDocument document) {
    invoice = document.invoice();
    parties = document.parties();
    amounts = invoice.currency() == null ? null : new AmountFormat(invoice.currency());
  }

  public static DocumentContent of(InvoiceDocument document) {
    return new InvoiceContent(document).content();
  }

  private DocumentContent content() {
    return new DocumentContent(
        "Invoice",
        requireNonNullElse(invoice.number(), invoice.id()),
        mark(),
        facts(),
        List.of(
            addressee("From", parties.seller(), ""),
            addressee("Bill to", parties.buyer(), invoice.customerId())),
        headline(),
        TaxWording.memo(invoice.taxExempt(), invoice.description()),
        List.of("Qty", "Unit price", amounts == null ? "Amount" : "Amount (" + code() + ")"),
        invoice.lines().stream().map(this::row).toList(),
        totals(),
        footnote());
  }

  private String footnote() {
    String zone = parties.timeZone().normalized().getId().replaceFirst("^Z$", "UTC");
    return "Time zone: " + zone + (invoice.livemode() ? "" : " · Sandbox");
  }

  private String code() {
    return String.valueOf(invoice.currency());
  }

  private @Nullable Mark mark() {
    return switch (invoice.status()) {
      case DRAFT -> new Mark("DRAFT", Tone.NEUTRAL);
      case OPEN -> null;
      case PAST_DUE -> new Mark("PAST DUE", Tone.WARNING);
      case PAID -> new Mark("PAID", Tone.GOOD);
      case VOID -> new Mark("VOID", Tone.WARNING);
      case UNCOLLECTIBLE -> new Mark("UNCOLLECTIBLE", Tone.NEUTRAL);
    };
  }

  private List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Invoice number", requireNonNullElse(invoice.number(), "Not issued")));
    if (invoice.finalizedAt() == null) {
      addDate(facts, "Date created", invoice.createdAt());
    }
    addDate(facts, "Date of issue", invoice.finalizedAt());
    addDate(facts, "Date due", invoice.dueDate());
    addDate(facts, "Date paid", invoice.paidAt());
    addDate(facts, "Date voided", invoice.voidedAt());
    return facts;
  }

  private void addDate(List<Fact> facts, String label, @Nullable Instant time) {
    if (time != null) {
      facts.add(new Fact(label, date(time)));
    }
  }

  private static Addressee addressee(String role, Party party, String nameIfNone) {
    Address address =
        requireNonNullElse(party.address(), new Address(null, null, null, null, null, null));
    String region = String.join(" ", present(address.state(), address.postalCode()));
    String taxId = present(party.taxId()).stream().map(id -> "Tax ID: " + id).collect(joining());
    return new Addressee(
        role,
        present(party.name()).stream().findFirst().orElse(nameIfNone),
        present(
            address.line1(),
            address.line2(),
            String.join(address.state() == null ? " " : ", ", present(address.city(), region)),
            address.country(),
            party.email(),
            taxId));
  }

  private static List<String> present(@Nullable String... parts) {
    return Arrays.stream(parts).filter(part -> part != null && !part.isBlank()).toList();
  }

  private String headline() {
    return switch (invoice.status()) {
      case DRAFT -> "Draft, not a request for payment";
      case VOID -> "This invoice is void, and nothing is due";
      case PAID ->
          received() == 0 ? "Nothing is due" : full(received()) + " paid" + on(invoice.paidAt());
      case OPEN, PAST_DUE, UNCOLLECTIBLE ->
          full(invoice.dueAmountAtom()) + " due" + on(invoice.dueDate());
    };
  }

  private Row row(InvoiceLine line) {
    return new Row(
        line.description(),
        present(
            period(line),
            line.prorationDetails() == null ? null : line.prorationDetails().explanation(),
            amounts == null
                ? null
                : new TaxWording(amounts)
                    .note(
                        line.discount() == null ? "" : line.discount().name(),
                        line.discountAmountAtom(),
                        line.taxes())),
        List.of(
            String.format(Locale.ROOT, "%,d", line.quantity()),
            line.unitAmountAtom() == null ? "" : brief(line.unitAmountAtom()),
            brief(line.amountAtom())));
  }

  /** Times of day are shown where the amount depends on them. */
  private @Nullable String period(InvoiceLine line) {
    Instant start = line.periodStart();
    Instant end = line.periodEnd();
    if (start == null || end == null || start.equals(end)) {
      return start == null ? null : date(start);
    }
    boolean isExact = line.proration() || Duration.between(start, end).toHours() < 23;
    DateTimeFormatter format =
        (isExact && !(isMidnight(start) && isMidnight(end)) ? DATE_AND_TIME : DATE)
            .withZone(parties.timeZone());
    return format.format(start) + " – " + format.format(end);
  }

  private boolean isMidnight(Instant time) {
    return time.atZone(parties.timeZone()).toLocalTime().equals(LocalTime.MIDNIGHT);
  }

  private List<Total> totals() {
    List<Total> totals = new ArrayList<>();
    totals.add(new Total("Subtotal", brief(invoice.subtotalAmountAtom()), false));
    addUnlessZero(totals, "Discount", -invoice.discountAmountAtom());
    Total total = new Total("Total", brief(invoice.totalAmountAtom()), true);
    totals.addAll(
        amounts == null ? List.of(total) : new TaxWording(amounts).around(invoice.taxes(), total));
    long balance = invoice.balanceAppliedAtom();
    addUnlessZero(totals, balance < 0 ? "Added to balance" : "Balance applied", -balance);
    addUnlessZero(totals, "Carried to the next invoice", -invoice.carriedAmountAtom());
    addUnlessZero(totals, "Credited", -invoice.creditedDueAmountAtom());
    addUnlessZero(totals, "Amount paid", -received());
    if (invoice.status() == InvoiceStatus.VOID) {
      addUnlessZero(
          totals, "Voided", balance + invoice.creditedDueAmountAtom() - invoice.totalAmountAtom());
    }
    totals.add(new Total("Amount due", full(invoice.dueAmountAtom()), true));
    // A refund makes nothing fall due again, so it stands outside the sum above.
    addUnlessZero(
        totals, "Credit notes", invoice.creditedAmountAtom() - invoice.creditedDueAmountAtom());
    addUnlessZero(totals, "Refunded", invoice.refundedAmountAtom());
    return totals;
  }

  /** What was paid, before any refund. */
  private long received() {
    return invoice.paidAmountAtom() + invoice.refundedAmountAtom();
  }

  private void addUnlessZero(List<Total> totals, String label, long atoms) {
    if (atoms != 0) {
      totals.add(new Total(label, brief(atoms), false));
    }
  }

  private String brief(long atoms) {
    return amounts == null ? Long.toString(atoms) : amounts.brief(atoms);
  }

  private String full(long atoms) {
    return amounts == null ? Long.toString(atoms) : amounts.full(atoms);
  }

  private String on(@Nullable Instant time) {
    return time == null ? "" : " on " + date(time);
  }

  private String date(Instant time) {
    return DATE.format(time.atZone(parties.timeZone()));
  }
}
