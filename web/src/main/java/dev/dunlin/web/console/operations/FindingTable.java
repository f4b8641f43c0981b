package dev.dunlin.web.console.operations;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.db.Page;
import dev.dunlin.reconcile.QueuedEvents;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a list of findings: what was found, and how it stands today. */
@ApplicationScoped
public class FindingTable {
  @Inject QueuedEvents queued;

  Listing<Findings.FindingView> of(
      Page<Findings.FindingView> page, @Nullable String pathOfAll, ZoneId zone) {
    Map<String, QueuedEvents.Lack> lacking =
        queued.lacking(page.map(Findings.FindingView::id).data());
    return (pathOfAll == null ? Listing.of(page) : Listing.firstOf(page, pathOfAll))
        .link(FindingTable::path)
        .column(
            "Finding",
            finding ->
                Ui.stack(
                    Phrases.words(finding.kind()),
                    Ui.quiet(FindingWords.message(finding.message(), zone))))
        .column("Today", finding -> FindingWords.state(finding, lacking.get(finding.id())))
        .column("Object", finding -> Ui.idIn(finding.accountId(), finding.objectId()))
        .column("First found", Findings.FindingView::createdAt)
        .actions(
            finding -> isOpen(finding) ? Ui.button("Resolve", path(finding) + "/resolve") : null);
  }

  static boolean isOpen(Findings.FindingView finding) {
    return finding.status() == Findings.FindingStatus.NEEDS_ATTENTION;
  }

  private static String path(Findings.FindingView finding) {
    return Visit.urlIn(finding.accountId(), "findings/" + finding.id());
  }
}
