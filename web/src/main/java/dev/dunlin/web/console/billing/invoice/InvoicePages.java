package dev.dunlin.web.console.billing.invoice;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.dunning.DunningProfile;
import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.creditnote.CreditNoteIssuingService;
import dev.dunlin.invoice.creditnote.CreditNoteService;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.document.InvoicePrinter;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.InvoiceItemView;
import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.mail.EmailService;
import dev.dunlin.mail.EmailView;
import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.refund.RefundQueries;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.search.StatusLists;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.BillingTables;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.LineTable;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.billing.payment.PaymentPages;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The list of invoices, and all about one. */
@ApplicationScoped
public class InvoicePages implements ConsolePages {
  @Inject InvoiceQueries invoices;
  @Inject InvoiceItemService items;
  @Inject ItemButtons itemButtons;
  @Inject InvoicePrinter printer;
  @Inject StatusLists byStatus;
  @Inject PaymentQueries payments;
  @Inject PaymentPages paymentPages;
  @Inject CreditNoteService creditNotes;
  @Inject EmailService emails;
  @Inject BillingTables tables;
  @Inject CustomerPicker picker;
  @Inject NamedLinks names;
  @Inject Timelines timelines;
  @Inject RefundQueries refundQueries;
  @Inject CreditNoteIssuingService issuer;
  @Inject InvoicePaymentService payer;
  @Inject AccountEntities entities;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("invoices", this::list);
    routes.page("invoices/{id}", this::show).shows("in");
    routes.page("invoices/{id}/pdf", this::pdf);
    routes
        .page("invoice-items/{id}", visit -> new Reply.Redirect(placeOf(items.get(visit.id()))))
        .shows("ii");
  }

  static Screen withTabs(Screen screen) {
    return screen.tab("Invoices", "invoices").tab("Credit notes", "credit-notes");
  }

  /** The page that shows an item. */
  static String placeOf(InvoiceItemView item) {
    return item.invoiceId() == null
        ? "customers/" + item.customerId()
        : "invoices/" + item.invoiceId();
  }

  /** Why an invoice whose charge failed is unpaid, and what happens next. */
  public static String trouble(InvoiceView invoice, ZoneId zone) {
    String failure =
        "The payment of "
            + invoice.number()
            + " failed: "
            + BillingBlocks.wordsIfAny(invoice.lastFailureCode())
            + ". ";
    DunningState dunning = invoice.dunning();
    if (dunning == null || !dunning.isRunning()) {
      return failure + "It is not tried again unless you collect it.";
    }
    if (dunning.status() == DunningState.DunningStatus.UPDATE_PAYMENT_METHOD) {
      return failure
          + "Retries wait for a new payment method until "
          + BillingBlocks.day(dunning.lastRetryAt(), zone)
          + ".";
    }
    return failure
        + (dunning.nextRetryAt() == null
            ? "Retries go on."
            : "The next retry is on "
                + Phrases.time(dunning.nextRetryAt(), zone, Phrases.MINUTE)
                + ".");
  }

  private Screen list(Visit visit) {
    InvoiceStatus status = visit.filter("status", InvoiceStatus.class);
    String subscriptionId = visit.filter("subscription_id");
    return picker.narrow(
        visit,
        withTabs(Screen.titled("Invoices")).primary("Create invoice", "invoices/new"),
        customerId ->
            tables
                .invoices(
                    status != null && customerId == null && subscriptionId == null
                        ? byStatus.page(Invoice.class, status, visit.paging(), invoices::get)
                        : invoices.list(customerId, subscriptionId, status, visit.paging()),
                    null)
                .chips("status", InvoiceStatus.values())
                .empty(
                    "No invoices yet",
                    "Subscriptions make their own. Create one to bill for anything else.",
                    Ui.button("Create invoice", "invoices/new")));
  }

  private Reply pdf(Visit visit) {
    InvoiceDocument document = invoices.document(visit.id());
    return new Reply.Download(
        printer.fileName(document.invoice()),
        "application/pdf",
        out -> out.write(printer.print(document)));
  }

  private Screen show(Visit visit) {
    InvoiceView invoice = invoices.get(visit.id());
    String id = invoice.id();
    NamedLinks.Named named =
        names.of(invoice.taxRateIds(), invoice.customerId(), invoice.couponId());
    PaymentFilter its = new PaymentFilter(null, null, id);
    List<ChargeView> charges = payments.charges(its, null, null, BillingBlocks.MANY).data();
    Page<RefundView> refunds = refundQueries.list(its, null, null, BillingBlocks.FEW);
    Page<CreditNoteView> notes = creditNotes.list(null, id, BillingBlocks.FEW);
    Page<EmailView> written = emails.list(null, id, null, BillingBlocks.FEW);
    Screen screen =
        Screen.titled(requireNonNullElse(invoice.number(), "Draft invoice"))
            .under("Invoices", "invoices")
            .badge(invoice.status())
            .subtitle(
                Ui.row(
                    BillingBlocks.moneyIfAny(invoice.totalAmountAtom(), invoice.currency()),
                    "for",
                    named.link(invoice.customerId())));
    addActions(screen, invoice, charges);
    screen
        .add(inFlight(invoice, charges).map(InvoicePages::waitingFor).orElse(null))
        .add(alert(invoice, visit.zone()))
        .add(lines(invoice, visit))
        .when(
            !charges.isEmpty(),
            page ->
                page.add(
                    "Payment attempts",
                    paymentPages
                        .attempts(charges)
                        .link(row -> "payments/" + row.paymentIntentId())))
        .when(
            !refunds.data().isEmpty(),
            page -> page.add("Refunds", tables.refunds(refunds, "refunds?invoice_id=" + id)))
        .when(
            !notes.data().isEmpty(),
            page ->
                page.add(
                    "Credit notes", tables.creditNotes(notes, "credit-notes?invoice_id=" + id)))
        .when(
            !written.data().isEmpty(),
            page -> page.add("Emails", tables.emails(written, "emails?invoice_id=" + id)))
        .add(
            "Timeline",
            timelines.of(
                id,
                Stream.<ApiObject>concat(charges.stream().limit(3), notes.data().stream())
                    .map(ApiObject::id)
                    .toList()));
    BillingBlocks.details(
        screen, facts(invoice, named, visit.zone()), id, invoice.createdAt(), invoice.metadata());
    return invoice.dunning() == null ? screen : screen.aside("Retries", retries(invoice.dunning()));
  }

  private void addActions(Screen screen, InvoiceView invoice, List<ChargeView> charges) {
    String path = "invoices/" + invoice.id();
    InvoiceStatus status = invoice.status();
    boolean isDraft = status == InvoiceStatus.DRAFT;
    boolean isIssued = !isDraft && status != InvoiceStatus.VOID;
    screen
        .when(
            isDraft && !invoice.lines().isEmpty(),
            page -> page.primary("Finalize", path + "/finalize"))
        .when(
            isDraft && invoice.lines().size() < InvoiceTotals.MAX_LINES,
            page -> page.button("Add line", "invoice-items/new?invoice_id=" + invoice.id()))
        .when(
            InvoiceForms.isPayable(invoice),
            page ->
                page.primary(
                    canCharge(invoice) ? "Collect payment" : "Record payment", path + "/pay"));
    charges.stream()
        .filter(paymentPages::canRefund)
        .findFirst()
        .ifPresent(charge -> screen.button("Refund", "charges/" + charge.id() + "/refund"));
    screen
        .when(!invoice.lines().isEmpty(), page -> page.button("Download PDF", path + "/pdf"))
        .when(isIssued, page -> page.more("Get invoice link", path + "/link"))
        .when(
            issuer.leftToCredit(invoice.id()) > 0 && inFlight(invoice, charges).isEmpty(),
            page -> page.more("Issue credit note", path + "/credit"))
        .more("Edit", path + "/edit")
        .when(
            status.isOutstanding()
                && !entities.get(Invoice.class, invoice.id()).collection().isVoidIfUnpaid(),
            page -> page.danger("Write off", path + "/write-off"))
        .when(
            status.isOutstanding() || (isDraft && invoice.subscriptionId() != null),
            page -> page.danger("Void", path + "/void"))
        .when(
            isDraft && invoice.subscriptionId() == null,
            page -> page.danger("Delete draft", path + "/delete"));
  }

  private boolean canCharge(InvoiceView invoice) {
    return payer.hasUsualWay(invoice.id()) || paymentPages.hasMethod(invoice.customerId());
  }

  private static Optional<ChargeView> inFlight(InvoiceView invoice, List<ChargeView> charges) {
    return charges.stream()
        .filter(charge -> InvoiceForms.isPayable(invoice) && !charge.status().isFinal())
        .findFirst();
  }

  private static Object waitingFor(ChargeView charge) {
    return Ui.alert(
        Tone.INFO,
        "A charge of "
            + BillingBlocks.amount(charge.amountAtom(), charge.currency())
            + (charge.status() == ChargeStatus.REQUIRES_ACTION
                ? " waits for the customer to confirm it. "
                : " waits for the processor's answer. ")
            + "Until it ends, no credit note can be issued. Collecting, voiding or writing off works only if the processor lets that charge be cancelled.");
  }

  private static @Nullable Object alert(InvoiceView invoice, ZoneId zone) {
    if (invoice.status() == InvoiceStatus.DRAFT && invoice.finalizesAt() != null) {
      return Ui.alert(
          Tone.INFO,
          "Lines can be changed until "
              + Phrases.time(invoice.finalizesAt(), zone, Phrases.MINUTE)
              + ", when it is finalized.");
    }
    return invoice.status().isOutstanding() && invoice.lastFailureCode() != null
        ? Ui.alert(Tone.BAD, trouble(invoice, zone))
        : null;
  }

  private Object lines(InvoiceView invoice, Visit visit) {
    if (invoice.currency() == null || invoice.lines().isEmpty()) {
      return Ui.empty(
          "No lines",
          "Add what this invoice is for, then finalize it.",
          invoice.status() == InvoiceStatus.DRAFT
              ? Ui.button("Add line", "invoice-items/new?invoice_id=" + invoice.id())
              : null);
    }
    List<String> itemIds =
        invoice.status() == InvoiceStatus.DRAFT
            ? invoice.lines().stream()
                .flatMap(line -> Stream.ofNullable(line.invoiceItemId()))
                .toList()
            : List.of();
    Function<String, Object> remove = itemButtons.toRemove(itemIds);
    return LineTable.of(
        invoice,
        invoice.currency(),
        visit.zone(),
        line ->
            itemIds.isEmpty() || line.invoiceItemId() == null
                ? null
                : remove.apply(line.invoiceItemId()));
  }

  private Facts facts(InvoiceView invoice, NamedLinks.Named named, ZoneId zone) {
    return Facts.of("Made for", reason(invoice.billingReason()))
        .andIfAny(
            "Subscription",
            invoice.subscriptionId() == null ? null : tables.planOf(invoice.subscriptionId()))
        .andIfAny(
            "Period",
            invoice.periodStart().equals(invoice.periodEnd())
                ? null
                : BillingBlocks.days(invoice.periodStart(), invoice.periodEnd(), zone))
        .and("Collection", Phrases.words(invoice.collectionMethod()))
        .andIfAny("Due", Ui.date(invoice.dueDate()))
        .andIfAny("Paid", invoice.paidAt())
        .andIfAny(
            "Refunded",
            invoice.refundedAmountAtom() == 0
                ? null
                : BillingBlocks.moneyIfAny(invoice.refundedAmountAtom(), invoice.currency()))
        .andIfAny("Voided", invoice.voidedAt())
        .andIfAny("Written off", invoice.markedUncollectibleAt())
        .andIfAny("Coupon", named.link(invoice.couponId()))
        .andIfAny("Tax rates", named.links(invoice.taxRateIds()))
        .andIfAny("Description", invoice.description());
  }

  private static String reason(BillingReason reason) {
    return switch (reason) {
      case SUBSCRIPTION_CREATE -> "A new subscription";
      case SUBSCRIPTION_CYCLE -> "A renewal";
      case SUBSCRIPTION_RESUME -> "A resumption";
      case SUBSCRIPTION_PLAN_CHANGE -> "A plan change";
      case SUBSCRIPTION_CANCEL -> "A cancellation";
      case MANUAL -> "One-off charges";
      case SUBSCRIPTION_UPDATE -> "A change of items";
      case SUBSCRIPTION_CHARGE -> "An extra charge";
    };
  }

  private static Facts retries(DunningState dunning) {
    DunningProfile profile = DunningProfile.of(dunning);
    return Facts.of("Status", Phrases.words(dunning.status()))
        .and("Profile", Ui.named(profile.profileName(), profile.profileId()))
        .and("Retries made", dunning.retryCount() + " of " + dunning.retryTimes().size())
        .andIfAny("Next retry", dunning.nextRetryAt())
        .andIfAny("Final retry", dunning.isRunning() ? dunning.lastRetryAt() : null);
  }
}
