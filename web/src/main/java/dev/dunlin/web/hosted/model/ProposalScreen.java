package dev.dunlin.web.hosted.model;

import dev.dunlin.hosted.Breakdown;
import dev.dunlin.notification.Wording;
import dev.dunlin.portal.PortalSubscriptionService;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The page that asks a customer to confirm a change. */
public record ProposalScreen(
    PlanWords plan,
    String start,
    @Nullable Breakdown breakdown,
    long dueAtom,
    String due,
    @Nullable String nextInvoice) {
  public static ProposalScreen of(PortalSubscriptionService.Proposal proposal, ZoneId zone) {
    return new ProposalScreen(
        PlanWords.of(proposal.plan()),
        proposal.startsAt() == null ? "today" : Wording.date(proposal.startsAt(), zone),
        proposal.breakdown(),
        proposal.dueAtom(),
        Wording.amount(proposal.plan().currency(), proposal.dueAtom()),
        proposal.nextInvoice() == null
            ? null
            : SubscriptionNews.nextInvoice(proposal.nextInvoice(), zone));
  }
}
