package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.mail.EmailView;
import dev.dunlin.payment.Charge;
import dev.dunlin.payment.ChargeView;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.dispute.Dispute;
import dev.dunlin.payment.dispute.DisputeView;
import dev.dunlin.payment.refund.RefundStatus;
import dev.dunlin.payment.refund.RefundView;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The tables that are both a page and a panel. With {@code pathOfAll} a table is a panel of one
 * customer's rows, and so leaves the customer out.
 */
@ApplicationScoped
public class BillingTables {
  @Inject NamedLinks names;
  @Inject PriceService prices;
  @Inject AccountEntities entities;
  @Inject SubscriptionQueries subscriptions;

  /** A link to a subscription, in the words of its plan. */
  public Ui.Reference planOf(String subscriptionId) {
    List<SubscriptionItem> items = subscriptions.get(subscriptionId).items();
    return Ui.named(
        SubscriptionWords.plan(items, prices.billable(List.of(items.get(0).priceId()))),
        subscriptionId);
  }

  public Listing<SubscriptionView> subscriptions(
      Page<SubscriptionView> page, @Nullable String pathOfAll, ZoneId zone) {
    BillablePrices billablePrices =
        prices.billable(
            page.data().stream()
                .flatMap(row -> row.items().stream())
                .map(SubscriptionItem::priceId)
                .toList());
    Listing<SubscriptionView> table =
        start(page, pathOfAll)
            .link(row -> "subscriptions/" + row.id())
            .column("Plan", row -> SubscriptionWords.plan(row.items(), billablePrices))
            .column("Status", SubscriptionView::status);
    withCustomer(table, page, pathOfAll, SubscriptionView::customerId)
        .number("List price", row -> SubscriptionWords.listPrice(row, billablePrices))
        .column("Next", row -> SubscriptionWords.next(row, zone));
    return pathOfAll == null ? table.column("Started", row -> Ui.date(row.startDate())) : table;
  }

  public Listing<InvoiceView> invoices(Page<InvoiceView> page, @Nullable String pathOfAll) {
    Listing<InvoiceView> table =
        start(page, pathOfAll)
            .link(row -> "invoices/" + row.id())
            .column("Number", row -> requireNonNullElse(row.number(), "Draft"))
            .number("Total", row -> BillingBlocks.moneyIfAny(row.totalAmountAtom(), row.currency()))
            .column("Status", row -> Ui.row(row.status(), invoiceNote(row)));
    return withCustomer(table, page, pathOfAll, InvoiceView::customerId)
        .number(
            "Owed",
            row ->
                row.status().isOutstanding()
                    ? BillingBlocks.moneyIfAny(row.dueAmountAtom(), row.currency())
                    : null)
        .column("Due", row -> Ui.date(row.dueDate()))
        .column("Created", row -> Ui.date(row.createdAt()));
  }

  public Listing<PaymentIntentView> payments(
      Page<PaymentIntentView> page, @Nullable String pathOfAll) {
    List<String> chargeIds =
        page.data().stream()
            .map(PaymentIntentView::latestChargeId)
            .filter(Objects::nonNull)
            .toList();
    Map<String, ChargeView> charges =
        entities.all(Charge.class, chargeIds).stream()
            .map(Charge::view)
            .collect(Collectors.toMap(ChargeView::paymentIntentId, charge -> charge));
    Map<String, List<DisputeView>> disputes =
        entities.list(Dispute.class, new Where().in("charge_id", chargeIds)).stream()
            .map(Dispute::view)
            .collect(Collectors.groupingBy(DisputeView::chargeId));
    NamedLinks.Named invoices = names.in(page.data(), PaymentIntentView::invoiceId);
    Listing<PaymentIntentView> table =
        start(page, pathOfAll)
            .link(row -> "payments/" + row.id())
            .number("Amount", row -> PaymentBadges.amount(row, charges.get(row.id())))
            .column(
                "Status",
                row ->
                    Ui.row(
                        PaymentBadges.badge(row, charges.get(row.id())),
                        PaymentBadges.dispute(
                            disputes.getOrDefault(row.latestChargeId(), List.of())),
                        PaymentBadges.holdNote(row, charges.get(row.id())),
                        Ui.quiet(BillingBlocks.wordsIfAny(row.failureCode()))));
    return withCustomer(table, page, pathOfAll, PaymentIntentView::customerId)
        .column(
            "For",
            row ->
                row.invoiceId() == null
                    ? requireNonNullElse(row.description(), "One-time payment")
                    : invoices.link(row.invoiceId()))
        .column("Date", PaymentIntentView::createdAt);
  }

  public Listing<RefundView> refunds(Page<RefundView> page, @Nullable String pathOfAll) {
    Listing<RefundView> table =
        start(page, pathOfAll)
            .link(row -> "payments/" + row.paymentIntentId())
            .number("Amount", row -> Ui.money(row.amountAtom(), row.currency()))
            .column(
                "Status",
                row ->
                    Ui.row(
                        row.status(),
                        Ui.quiet(
                            row.refundedOutOfBand()
                                ? "Made elsewhere"
                                : BillingBlocks.wordsIfAny(row.failureCode()))));
    return withCustomer(table, page, pathOfAll, RefundView::customerId)
        .column("Reason", row -> Phrases.words(row.reason()))
        .column("Date", RefundView::createdAt)
        .actions(
            row ->
                row.status() == RefundStatus.PENDING || row.status() == RefundStatus.REQUIRES_ACTION
                    ? Ui.button("Cancel refund", "refunds/" + row.id() + "/cancel")
                    : null);
  }

  public Listing<DisputeView> disputes(Page<DisputeView> page, @Nullable String pathOfAll) {
    Listing<DisputeView> table =
        start(page, pathOfAll)
            .link(row -> "charges/" + row.chargeId())
            .number("Amount", row -> Ui.money(row.amountAtom(), row.currency()))
            .column("Status", DisputeView::status);
    return withCustomer(table, page, pathOfAll, DisputeView::customerId)
        .column("Reason", row -> BillingBlocks.wordsIfAny(row.reason()))
        .column("At the processor", row -> Ui.mono(row.processorDisputeId()))
        .column("Date", DisputeView::createdAt);
  }

  public Listing<CreditNoteView> creditNotes(
      Page<CreditNoteView> page, @Nullable String pathOfAll) {
    NamedLinks.Named invoices = names.in(page.data(), CreditNoteView::invoiceId);
    Listing<CreditNoteView> table =
        start(page, pathOfAll)
            .link(row -> "credit-notes/" + row.id())
            .column("Number", CreditNoteView::number)
            .number("Total", row -> Ui.money(row.totalAmountAtom(), row.currency()));
    return withCustomer(table, page, pathOfAll, CreditNoteView::customerId)
        .column("Invoice", row -> invoices.link(row.invoiceId()))
        .column("Reason", CreditNoteView::reason)
        .column("Issued", row -> Ui.date(row.createdAt()));
  }

  public Listing<EmailView> emails(Page<EmailView> page, @Nullable String pathOfAll) {
    Listing<EmailView> table =
        start(page, pathOfAll)
            .link(row -> "emails/" + row.id())
            .column("Subject", EmailView::subject)
            .column("Status", EmailView::status);
    return withCustomer(table, page, pathOfAll, EmailView::customerId)
        .column("Written", EmailView::createdAt);
  }

  private static Ui.@Nullable Styled invoiceNote(InvoiceView invoice) {
    if (invoice.status().isOutstanding() && invoice.lastFailureCode() != null) {
      return Ui.quiet(
          invoice.dunning() != null && invoice.dunning().nextRetryAt() != null
              ? "Retrying"
              : "Payment failed");
    }
    if (invoice.creditedAmountAtom() > 0) {
      return Ui.quiet(
          invoice.creditedAmountAtom() < requireNonNullElse(invoice.totalAmountAtom(), 0L)
              ? "Partly credited"
              : "Credited");
    }
    return invoice.refundedAmountAtom() == 0
        ? null
        : Ui.quiet(invoice.paidAmountAtom() == 0 ? "Refunded" : "Partly refunded");
  }

  private static <T extends ApiObject> Listing<T> start(Page<T> page, @Nullable String pathOfAll) {
    return pathOfAll == null ? Listing.of(page) : Listing.firstOf(page, pathOfAll);
  }

  private <T> Listing<T> withCustomer(
      Listing<T> table,
      Page<T> page,
      @Nullable String pathOfAll,
      Function<T, @Nullable String> customerId) {
    if (pathOfAll != null) {
      return table;
    }
    NamedLinks.Named customers = names.in(page.data(), customerId);
    return table.column("Customer", row -> customers.link(customerId.apply(row)));
  }
}
