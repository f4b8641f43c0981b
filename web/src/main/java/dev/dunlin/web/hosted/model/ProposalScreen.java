package dev.dunlin.web.hosted.model;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.hosted.Breakdown;
import dev.dunlin.invoice.document.DocumentContent;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.invoice.line.ProrationDetails;
import dev.dunlin.invoice.pricing.InvoicePreview;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.notification.Wording;
import dev.dunlin.portal.PortalAction;
import dev.dunlin.portal.PortalSubscriptionService;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.preview.PreviewWords;
import dev.dunlin.subscription.proration.ProrationDays;
import dev.dunlin.tax.TaxAmount;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The page that asks a customer to confirm a change.
 *
 * @param start when a plan that is chosen or resumed begins; null for any other action
 * @param news the subscription's state and plans afterwards
 * @param bills the invoices that the change makes
 * @param money what is charged, voided, refunded or credited
 * @param upcoming the invoices that follow
 */
public record ProposalScreen(
    String title,
    SubscriptionView after,
    PlanWords plan,
    @Nullable String start,
    List<String> news,
    List<Bill> bills,
    List<String> money,
    List<String> upcoming,
    String button,
    String fingerprint) {
  /** An invoice's lines, and what they leave to pay. */
  public record Bill(Breakdown breakdown, String due) {}

  public static ProposalScreen of(
      PortalSubscriptionService.Proposal proposal, PortalAction action, ZoneId zone) {
    ChangePreview change = proposal.change();
    ChangePreview.PreviewedPayment payment = change.payment();
    PreviewWords words = SubscriptionNews.words(zone);
    boolean isNewPlan = action == PortalAction.CHANGE_PLAN;
    return new ProposalScreen(
        new ActionButton(action).title(),
        change.subscription(),
        PlanWords.of(
            isNewPlan
                ? requireNonNullElse(proposal.pendingPlan(), proposal.plan())
                : proposal.plan()),
        isNewPlan || action == PortalAction.RESUME ? start(change, zone) : null,
        SubscriptionNews.plans(
            change.subscription(),
            isNewPlan ? null : proposal.pendingPlan(),
            change.upcomingInvoices(),
            zone),
        Stream.concat(change.otherInvoices().stream(), change.invoices().stream())
            .map(ProposalScreen::bill)
            .toList(),
        words.money(change),
        words.upcoming(change.upcomingInvoices()),
        payment == null || payment.paymentMethodId() == null
            ? "Confirm"
            : "Confirm and pay " + Wording.amount(change.currency(), payment.amountAtom()),
        change.fingerprint());
  }

  private static String start(ChangePreview change, ZoneId zone) {
    Instant at = requireNonNullElse(change.effectiveAt(), change.subscription().currentPeriodEnd());
    return at.isAfter(change.createdAt()) ? Wording.date(at, zone) : "today";
  }

  private static Bill bill(InvoicePreview invoice) {
    AmountFormat amounts = new AmountFormat(invoice.currency());
    Map<String, Long> steps = new LinkedHashMap<>();
    steps.put("Discount", -invoice.discountAmountAtom());
    for (TaxAmount tax : invoice.taxes()) {
      steps.merge(
          (tax.inclusive() ? "Includes " : "")
              + tax.name()
              + " "
              + tax.percent().toPlainString()
              + "%",
          tax.amountAtom(),
          Long::sum);
    }
    long applied = invoice.balanceAppliedAtom();
    steps.put(applied < 0 ? "Added to your balance" : "From your balance", -applied);
    steps.values().removeIf(atoms -> atoms == 0);

    List<DocumentContent.Total> sums = new ArrayList<>();
    if (!steps.isEmpty()) {
      sums.add(
          new DocumentContent.Total(
              "Subtotal", amounts.brief(invoice.subtotalAmountAtom()), false));
    }
    steps.forEach(
        (label, atoms) -> sums.add(new DocumentContent.Total(label, amounts.brief(atoms), false)));
    List<Breakdown.Entry> entries =
        invoice.lines().stream()
            .map(
                line ->
                    new Breakdown.Entry(
                        describe(line), line.quantity(), amounts.brief(line.amountAtom())))
            .toList();
    return new Bill(new Breakdown(entries, sums), amounts.full(invoice.dueAmountAtom()));
  }

  private static String describe(InvoiceLine line) {
    ProrationDetails rate = line.prorationDetails();
    return rate == null || rate.seconds() == 0
        ? line.description()
        : line.description()
            + ", for "
            + ProrationDays.of(rate.fullAmountAtom(), rate.seconds(), rate.periodSeconds())
                .inWords();
  }
}
