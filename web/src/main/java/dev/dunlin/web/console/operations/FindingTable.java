package dev.dunlin.web.console.operations;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.db.Page;
import dev.dunlin.reconcile.QueuedEvents;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The columns of a list of findings: what was found, and how it stands today. */
@ApplicationScoped
public class FindingTable {
  @Inject QueuedEvents queued;
  @Inject AccountService accounts;

  Listing<Findings.FindingView> of(
      Page<Findings.FindingView> page, @Nullable String pathOfAll, Visit visit) {
    BiFunction<String, String, Object> objects =
        objects(page.map(Findings.FindingView::accountId).data(), visit);
    Map<String, QueuedEvents.Lack> lacking =
        queued.lacking(page.map(Findings.FindingView::id).data());
    return (pathOfAll == null ? Listing.of(page) : Listing.firstOf(page, pathOfAll))
        .link(FindingTable::path)
        .column(
            "Finding",
            finding ->
                Ui.stack(
                    Phrases.words(finding.kind()),
                    Ui.quiet(FindingWords.message(finding.message(), visit.zone()))))
        .column("Today", finding -> FindingWords.state(finding, lacking.get(finding.id())))
        .column("About", finding -> objects.apply(finding.accountId(), finding.objectId()))
        .column("First found", finding -> Ui.date(finding.createdAt()))
        .actions(
            finding -> isOpen(finding) ? Ui.button("Resolve", path(finding) + "/resolve") : null);
  }

  /**
   * Words an object, given its account's id and its own. A page of all accounts names the account.
   */
  BiFunction<String, String, Object> objects(List<String> accountIds, Visit visit) {
    Map<String, String> names = new HashMap<>();
    if (visit.accountId() == null) {
      accountIds.forEach(id -> names.computeIfAbsent(id, absent -> accounts.get(id, null).name()));
    }
    return (accountId, id) ->
        Ui.stack(FindingWords.object(accountId, id), Ui.quiet(names.get(accountId)));
  }

  static boolean isOpen(Findings.FindingView finding) {
    return finding.status() == Findings.FindingStatus.NEEDS_ATTENTION;
  }

  private static String path(Findings.FindingView finding) {
    return Visit.urlIn(finding.accountId(), "findings/" + finding.id());
  }
}
