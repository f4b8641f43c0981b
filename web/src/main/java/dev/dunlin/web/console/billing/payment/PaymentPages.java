package dev.dunlin.web.console.billing.payment;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.IntentStatus;
import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.payment.PaymentIntent;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.payment.charge.ChargeReleaseService;
import dev.dunlin.payment.dispute.Dispute;
import dev.dunlin.payment.dispute.DisputeQueries;
import dev.dunlin.payment.dispute.DisputeView;
import dev.dunlin.payment.refund.Refund;
import dev.dunlin.payment.refund.RefundQueries;
import dev.dunlin.payment.refund.RefundService;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.ProcessorEvent;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.search.StatusLists;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.BillingTables;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.billing.PaymentBadges;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Payments, refunds and disputes. A payment is an intent, and its page has all its attempts. */
@ApplicationScoped
public class PaymentPages implements ConsolePages {

  @Inject PaymentQueries payments;
  @Inject StatusLists byStatus;
  @Inject BillingTables tables;
  @Inject CustomerPicker picker;
  @Inject NamedLinks names;
  @Inject Timelines timelines;
  @Inject RefundQueries refundQueries;
  @Inject DisputeQueries disputeQueries;
  @Inject RefundService refundService;
  @Inject ChargeReleaseService releases;
  @Inject PaymentMethodService paymentMethods;
  @Inject AccountEntities entities;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("payments", this::list);
    routes.page("payments/{id}", this::show).shows("pi");
    routes.page("refunds", this::refunds);
    routes.page("disputes", this::disputes);
    routes
        .page(
            "charges/{id}",
            visit ->
                new Reply.Redirect("payments/" + payments.charge(visit.id()).paymentIntentId()))
        .shows("ch");
    routes
        .page(
            "refunds/{id}",
            visit ->
                new Reply.Redirect("payments/" + refundQueries.get(visit.id()).paymentIntentId()))
        .shows("re");
    routes
        .page(
            "disputes/{id}",
            visit -> new Reply.Redirect("charges/" + disputeQueries.get(visit.id()).chargeId()))
        .shows("dsp");
  }

  public Listing<ChargeView> attempts(List<ChargeView> charges) {
    NamedLinks.Named methods = names.in(charges, ChargeView::paymentMethodId);
    return Listing.of(charges)
        .number("Amount", PaymentBadges::amountOf)
        .column(
            "Status",
            row ->
                Ui.row(
                    row.status(),
                    Ui.quiet(
                        row.surplusAmountAtom() > 0
                            ? "Came late, and "
                                + BillingBlocks.amount(row.surplusAmountAtom(), row.currency())
                                + " went to the balance"
                            : BillingBlocks.wordsIfAny(row.failureCode()))))
        .column("Method", row -> methods.text(row.paymentMethodId()))
        .column("Date", ChargeView::createdAt);
  }

  public boolean canRefund(ChargeView charge) {
    return refundService.leftToRefund(charge.id()) > 0;
  }

  public boolean hasMethod(String customerId) {
    return !paymentMethods.list(customerId, BillingBlocks.FEW).data().isEmpty();
  }

  private Screen list(Visit visit) {
    IntentStatus status = visit.filter("status", IntentStatus.class);
    return picker.narrow(
        visit,
        withTabs("Payments").primary("Take a payment", "payments/new"),
        customerId ->
            tables
                .payments(
                    page(
                        visit,
                        customerId,
                        PaymentIntent.class,
                        status,
                        payments::intent,
                        filter -> payments.intents(filter, status, visit.paging())),
                    null)
                .chips("status", PaymentBadges.STATUSES)
                .empty(
                    "No payments yet",
                    "They appear as invoices are charged. You can also take one without an invoice.",
                    Ui.button("Take a payment", "payments/new")));
  }

  private Screen refunds(Visit visit) {
    RefundStatus status = visit.filter("status", RefundStatus.class);
    return picker.narrow(
        visit,
        withTabs("Refunds"),
        customerId ->
            tables
                .refunds(
                    page(
                        visit,
                        customerId,
                        Refund.class,
                        status,
                        refundQueries::get,
                        filter -> refundQueries.list(filter, null, status, visit.paging())),
                    null)
                .chips("status", RefundStatus.values())
                .empty(
                    "No refunds",
                    "To give money back, open a payment and refund it.",
                    Ui.button("Go to payments", "payments")));
  }

  private Screen disputes(Visit visit) {
    ProcessorEvent.DisputeStatus status =
        visit.filter("status", ProcessorEvent.DisputeStatus.class);
    return picker.narrow(
        visit,
        withTabs("Disputes"),
        customerId ->
            tables
                .disputes(
                    page(
                        visit,
                        customerId,
                        Dispute.class,
                        status,
                        disputeQueries::get,
                        filter -> disputeQueries.list(filter, status, visit.paging())),
                    null)
                .chips("status", ProcessorEvent.DisputeStatus.values())
                .empty(
                    "No disputes",
                    "They appear when a processor reports one. Answer them at the processor."));
  }

  private <V> Page<V> page(
      Visit visit,
      @Nullable String customerId,
      Class<? extends AccountEntity> type,
      @Nullable Enum<?> status,
      Function<String, V> get,
      Function<PaymentFilter, Page<V>> list) {
    String invoiceId = visit.filter("invoice_id");
    return status != null && customerId == null && invoiceId == null
        ? byStatus.page(type, status, visit.paging(), get)
        : list.apply(new PaymentFilter(customerId, null, invoiceId));
  }

  private Screen show(Visit visit) {
    PaymentIntentView payment = payments.intent(visit.id());
    String id = payment.id();
    List<ChargeView> charges =
        payments
            .charges(
                new PaymentFilter(payment.customerId(), null, null), id, null, BillingBlocks.MANY)
            .data();
    ChargeView latest =
        payment.latestChargeId() == null ? null : payments.charge(payment.latestChargeId());
    PaymentFilter theirs = new PaymentFilter(payment.customerId(), null, null);
    Page<RefundView> refunds = refundQueries.list(theirs, id, null, BillingBlocks.MANY);
    List<DisputeView> disputes =
        disputeQueries.list(theirs, null, BillingBlocks.MANY).data().stream()
            .filter(
                dispute ->
                    charges.stream().anyMatch(charge -> charge.id().equals(dispute.chargeId())))
            .toList();
    NamedLinks.Named named = names.of(payment.customerId(), payment.invoiceId());
    long shownAtom =
        latest != null && PaymentBadges.isPartlyCaptured(latest)
            ? latest.capturedAmountAtom()
            : payment.amountAtom();
    Screen screen =
        Screen.titled(BillingBlocks.amount(shownAtom, payment.currency()))
            .under("Payments", "payments")
            .badge(PaymentBadges.badge(payment, latest))
            .subtitle(Ui.row("From", named.link(payment.customerId())));
    addActions(screen, payment, latest);
    addHeld(screen, latest, refunds.data());
    charges.stream()
        .filter(this::canRefund)
        .forEach(
            charge ->
                screen.button(
                    charge.surplus() ? "Refund the late payment" : "Refund",
                    "charges/" + charge.id() + "/refund"));
    screen
        .add(
            "Attempts",
            attempts(charges)
                .empty(
                    "Not charged yet",
                    hasMethod(payment.customerId())
                        ? "Charge it when the customer is ready."
                        : "The customer needs a payment method first."))
        .when(
            !refunds.data().isEmpty(),
            page ->
                page.add(
                    "Refunds",
                    tables.refunds(refunds, "refunds?customer_id=" + payment.customerId())))
        .when(
            !disputes.isEmpty(),
            page -> page.add("Disputes", tables.disputes(Page.of(disputes, false), "disputes")))
        .add(
            "Timeline",
            timelines.of(
                id,
                Stream.<ApiObject>concat(
                        charges.stream().limit(5), refunds.data().stream().limit(5))
                    .map(ApiObject::id)
                    .toList()));
    return BillingBlocks.details(
        screen, facts(payment, latest, named), id, payment.createdAt(), payment.metadata());
  }

  private static Facts facts(
      PaymentIntentView payment, @Nullable ChargeView latest, NamedLinks.Named named) {
    Facts facts =
        Facts.of(
                "For",
                payment.invoiceId() == null
                    ? requireNonNullElse(payment.description(), "One-time payment")
                    : named.link(payment.invoiceId()))
            .and("Received", Ui.money(payment.amountReceivedAtom(), payment.currency()));
    if (latest != null) {
      facts
          .andIfAny(
              "Refunded",
              latest.refundedAmountAtom() == 0
                  ? null
                  : Ui.money(latest.refundedAmountAtom(), payment.currency()))
          .and("Latest charge", Ui.copyable(latest.id()))
          .andIfAny("At the processor", Ui.copyable(latest.processorChargeId()));
    }
    return facts;
  }

  private void addActions(Screen screen, PaymentIntentView payment, @Nullable ChargeView latest) {
    String path = "payments/" + payment.id();
    IntentStatus status = payment.status();
    boolean isOneTime = payment.invoiceId() == null;
    screen
        .when(
            status == IntentStatus.REQUIRES_CAPTURE,
            page -> page.primary("Capture", path + "/capture"))
        .when(
            status == IntentStatus.REQUIRES_PAYMENT_METHOD && hasMethod(payment.customerId()),
            page ->
                page.primary(
                    "Charge",
                    isOneTime ? path + "/charge" : "invoices/" + payment.invoiceId() + "/pay"))
        .when(
            status == IntentStatus.REQUIRES_ACTION
                && latest != null
                && entities.referred(Processor.class, latest.processorId()).kind()
                    == ProcessorKind.SANDBOX,
            page ->
                page.button(
                    "Confirm as the customer", "charges/" + payment.latestChargeId() + "/complete"))
        .when(
            isOneTime && status != IntentStatus.SUCCEEDED && status != IntentStatus.CANCELLED,
            page -> page.danger("Cancel payment", path + "/cancel"));
  }

  private void addHeld(Screen screen, @Nullable ChargeView latest, List<RefundView> refunds) {
    if (latest != null && releases.isHeld(latest.id())) {
      screen.add(held("charge", "charges/" + latest.id()));
    }
    refunds.stream()
        .filter(refund -> refundService.isHeld(refund.id()))
        .forEach(
            refund ->
                screen.add(
                    held(
                        "refund of " + BillingBlocks.amount(refund.amountAtom(), refund.currency()),
                        "refunds/" + refund.id())));
  }

  private static Object held(String what, String path) {
    return Ui.alert(
        Tone.WARN,
        "The " + what + " is held, because it may have been made before a restore.",
        Ui.link("See the findings", "findings?status=needs_attention"),
        Ui.button("Release", path + "/release"));
  }

  private static Screen withTabs(String title) {
    return Screen.titled(title)
        .tab("Payments", "payments")
        .tab("Refunds", "refunds")
        .tab("Disputes", "disputes");
  }
}
