package dev.dunlin.web.hosted.model;

import dev.dunlin.hosted.Breakdown;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Wording;
import dev.dunlin.portal.PortalSubscriptionService;
import dev.dunlin.subscription.invoicing.NewDocumentQueries;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page that asks a customer to confirm a change. */
public record ProposalScreen(
    PlanWords plan,
    String start,
    @Nullable Breakdown breakdown,
    long dueAtom,
    String due,
    List<String> documents,
    @Nullable String nextInvoice) {
  public static ProposalScreen of(PortalSubscriptionService.Proposal proposal, ZoneId zone) {
    return new ProposalScreen(
        PlanWords.of(proposal.plan()),
        proposal.startsAt() == null ? "today" : Wording.date(proposal.startsAt(), zone),
        proposal.breakdown(),
        proposal.dueAtom(),
        Wording.amount(proposal.plan().currency(), proposal.dueAtom()),
        Stream.concat(
                proposal.separateAtoms().stream()
                    .map(atoms -> separate(proposal.plan().currency(), atoms)),
                proposal.notes().stream().map(ProposalScreen::credited))
            .toList(),
        proposal.nextInvoice() == null
            ? null
            : SubscriptionNews.nextInvoice(proposal.nextInvoice(), zone));
  }

  private static String separate(CurrencyCode currency, long atoms) {
    return atoms < 0
        ? "A separate credit of " + Wording.amount(currency, -atoms) + " goes to your balance."
        : "You also get a separate invoice for " + Wording.amount(currency, atoms) + ".";
  }

  private static String credited(NewDocumentQueries.Note note) {
    CreditNoteView view = note.view();
    String issued =
        "Invoice %s gets a credit note of %s."
            .formatted(
                note.invoiceNumber(), Wording.amount(view.currency(), view.totalAmountAtom()));
    return view.balanceAmountAtom() == 0
        ? issued
        : "%s Of that, %s goes to your balance."
            .formatted(issued, Wording.amount(view.currency(), view.balanceAmountAtom()));
  }
}
