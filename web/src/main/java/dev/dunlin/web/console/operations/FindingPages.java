package dev.dunlin.web.console.operations;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.work.ParkedWorkService;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** What was repaired or needs a person, and work that was set aside: in one account, or in all. */
@ApplicationScoped
public class FindingPages implements ConsolePages {
  @Inject Findings findings;
  @Inject ParkedWorkService parked;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("findings", this::findings);
    routes.page("/findings", this::findings);
    routes.page("findings/{id}", this::show).shows("fnd");
    routes.action("findings/{id}/resolve", this::resolve);
    routes.page("parked-work", this::parkedWork);
    routes.page("/parked-work", this::parkedWork);
    routes.action("parked-work/{id}/retry", this::retry);
  }

  static Listing<Findings.FindingView> columns(Listing<Findings.FindingView> listing) {
    return listing
        .link(finding -> Visit.urlIn(finding.accountId(), "findings/" + finding.id()))
        .column(
            "Finding",
            finding -> Ui.stack(Phrases.words(finding.kind()), Ui.quiet(finding.message())))
        .column("Status", Findings.FindingView::status)
        .column("Object", finding -> Ui.idIn(finding.accountId(), finding.objectId()))
        .column("Found", Findings.FindingView::createdAt)
        .actions(
            finding ->
                isOpen(finding)
                    ? Ui.button(
                        "Resolve",
                        Visit.urlIn(finding.accountId(), "findings/" + finding.id() + "/resolve"))
                    : null);
  }

  private static Screen section(Visit visit) {
    return visit.accountId() == null
        ? JobPages.section()
        : Screen.titled("Findings")
            .subtitle("What reconciliation has repaired, and what needs a person.")
            .tab("Findings", "findings")
            .tab("Parked work", "parked-work");
  }

  private Screen findings(Visit visit) {
    Page<Findings.FindingView> page =
        findings.list(
            visit.accountId(),
            visit.filter("job_execution_id"),
            visit.filter("status", Findings.FindingStatus.class),
            visit.paging());
    return section(visit)
        .add(
            columns(Listing.of(page))
                .chips(
                    "status",
                    Findings.FindingStatus.NEEDS_ATTENTION,
                    Findings.FindingStatus.REPAIRED,
                    Findings.FindingStatus.RESOLVED)
                .empty(
                    "Nothing has been found",
                    "Each night the reconcile job compares the books with your processors and endpoints.",
                    Ui.button("See the jobs", "/jobs")));
  }

  private Screen show(Visit visit) {
    Findings.FindingView finding = findings.get(visit.id());
    return Screen.titled(Phrases.words(finding.kind()))
        .under("Findings", "findings")
        .badge(finding.status())
        .when(
            isOpen(finding),
            screen -> screen.primary("Resolve", "findings/" + finding.id() + "/resolve"))
        .add(
            "Details",
            Facts.of("What was found", finding.message())
                .and("Object", finding.objectId())
                .and("Found", finding.createdAt())
                .andIfAny("Job execution", finding.jobExecutionId())
                .andIfAny("Resolved", finding.resolvedAt())
                .andIfAny("Resolved by", finding.resolvedBy())
                .andIfAny("What was done", finding.resolution())
                .andIfAny("Audit", finding.accepted() ? "Left out from now on" : null));
  }

  private Form resolve(Visit visit) {
    Findings.FindingView finding = findings.get(visit.id());
    return Form.titled("Resolve a finding")
        .note(
            Ui.stack(
                Ui.row(Ui.strong(Phrases.words(finding.kind())), finding.objectId()),
                finding.message()))
        .paragraph("resolution", "What was done")
        .hint(
            "Resolving changes nothing else. If a later check finds the same, it is raised again.")
        .checkbox("accepted", "It cannot be mended, so leave it out of the audit")
        .submit(
            "Resolve finding",
            input -> {
              findings.resolve(
                  finding.id(), input.as(Findings.Resolution.class), visit.user().username());
              return ActionResult.to("findings", "The finding is resolved.");
            });
  }

  private Screen parkedWork(Visit visit) {
    return section(visit)
        .add(
            Listing.of(parked.list(visit.paging()))
                .column(
                    "Work",
                    work -> Ui.stack(Ui.strong(Phrases.words(work.kind())), Ui.quiet(work.error())))
                .column("Object", work -> Ui.idIn(work.accountId(), work.id()))
                .column("Was due", ParkedWorkService.ParkedWorkView::dueAt)
                .column("Parked", ParkedWorkService.ParkedWorkView::parkedAt)
                .actions(
                    work ->
                        Ui.button(
                            "Retry",
                            Visit.urlIn(work.accountId(), "parked-work/" + work.id() + "/retry")))
                .empty(
                    "No work is parked",
                    "A renewal, charge or delivery whose work fails three times waits here, so that it holds up nothing else."));
  }

  private Form retry(Visit visit) {
    ParkedWorkService.ParkedWorkView work = parked.get(visit.id());
    return Form.titled("Retry parked work")
        .note("It goes back in the queue. If the cause remains, it is parked again.")
        .note(Facts.of("Object", work.id()).and("It failed with", work.error()))
        .submit(
            "Retry work",
            input -> {
              parked.retry(work.id());
              return ActionResult.to("parked-work", "The work is back in the queue.");
            });
  }

  private static boolean isOpen(Findings.FindingView finding) {
    return finding.status() == Findings.FindingStatus.NEEDS_ATTENTION;
  }
}
