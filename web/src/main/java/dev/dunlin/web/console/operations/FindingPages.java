package dev.dunlin.web.console.operations;

import dev.dunlin.audit.Audit;
import dev.dunlin.batch.ExecutionHistory;
import dev.dunlin.finding.FindingQueries;
import dev.dunlin.finding.Findings;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.work.ParkedWorkService;
import dev.dunlin.reconcile.QueuedEvents;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.BiFunction;

/** What was repaired or needs a person, and work that was set aside: in one account, or in all. */
@ApplicationScoped
public class FindingPages implements ConsolePages {
  private static final int SIGHTINGS_SHOWN = 10;

  @Inject Findings findings;
  @Inject FindingQueries queries;
  @Inject FindingTable table;
  @Inject QueuedEvents queued;
  @Inject ExecutionHistory history;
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

  private static Screen section(Visit visit) {
    return visit.accountId() == null
        ? JobPages.section()
        : Screen.titled("Findings")
            .subtitle("What reconciliation has repaired, and what needs a person.")
            .tab("Findings", "findings")
            .tab("Parked work", "parked-work");
  }

  private Screen findings(Visit visit) {
    String execution = visit.filter("job_execution_id");
    Findings.FindingStatus status = visit.filter("status", Findings.FindingStatus.class);
    Page<Findings.FindingView> page =
        execution == null
            ? queries.list(visit.accountId(), null, status, visit.paging())
            : queries.metBy(
                history.withEarlier(execution), visit.accountId(), status, visit.paging());
    return section(visit)
        .add(
            table
                .of(page, null, visit)
                .chips(
                    "status",
                    Form.options(
                        "needs_attention",
                        "Needs attention",
                        "repaired",
                        "Dunlin acted",
                        "resolved",
                        "Resolved"))
                .empty(
                    "Nothing has been found",
                    "Each night the reconcile job compares the books with your processors and endpoints.",
                    Ui.button("See the jobs", "/jobs")));
  }

  private Screen show(Visit visit) {
    Findings.FindingView finding = findings.get(visit.id());
    QueuedEvents.Lack lack = queued.lacking(List.of(finding.id())).get(finding.id());
    List<FindingQueries.Sighting> sightings =
        queries.latestSightings(finding.id(), SIGHTINGS_SHOWN);
    boolean isOpen = FindingTable.isOpen(finding);
    return Screen.titled(Phrases.words(finding.kind()))
        .under("Findings", "findings")
        .badge(FindingWords.state(finding, lack))
        .when(
            isOpen && parked.find(finding.objectId()).isPresent(),
            screen -> screen.button("Retry work", "parked-work/" + finding.objectId() + "/retry"))
        .when(
            isOpen && finding.kind().equals("charge_held"),
            screen -> screen.button("Release charge", "charges/" + finding.objectId() + "/release"))
        .when(
            isOpen && finding.kind().equals("refund_held"),
            screen -> screen.button("Release refund", "refunds/" + finding.objectId() + "/release"))
        .when(isOpen, screen -> screen.primary("Resolve", "findings/" + finding.id() + "/resolve"))
        .add(
            lack != QueuedEvents.Lack.GIVEN_UP
                ? null
                : Ui.alert(
                    Tone.BAD,
                    "It failed again, and no retry is planned.",
                    Ui.named("See why, and resend the event", finding.objectId())))
        .add(
            "Details",
            Facts.of("What was found", FindingWords.message(finding.message(), visit.zone()))
                .and(
                    "About",
                    Ui.row(
                        FindingWords.object(finding.accountId(), finding.objectId()),
                        Ui.copyable(finding.objectId())))
                .and("First found", finding.createdAt())
                .andIfAny("Resolved", finding.resolvedAt())
                .andIfAny("Resolved by", finding.resolvedBy())
                .andIfAny(
                    Findings.BY_DUNLIN.equals(finding.resolvedBy()) ? "Why" : "What was done",
                    finding.resolution())
                .andIfAny("Audit", finding.accepted() ? "Left out from now on" : null))
        .when(
            !sightings.isEmpty(),
            screen ->
                screen.add(
                    "The latest executions that found it",
                    Listing.of(sightings)
                        .column(
                            "Started",
                            met ->
                                Ui.link(
                                    Ids.madeAt(met.jobExecutionId()),
                                    "/executions/" + met.jobExecutionId()))
                        .column(
                            "What it found",
                            met -> FindingWords.message(met.message(), visit.zone()))));
  }

  private Form resolve(Visit visit) {
    Findings.FindingView finding = findings.get(visit.id());
    return Form.titled("Resolve a finding")
        .note(
            Ui.stack(
                Ui.row(
                    Ui.strong(Phrases.words(finding.kind())),
                    FindingWords.object(finding.accountId(), finding.objectId())),
                FindingWords.message(finding.message(), visit.zone())))
        .paragraph("resolution", "What was done")
        .hint(
            "Resolving changes nothing else. If a later check finds the same, it is raised again.")
        .when(
            Audit.isRule(finding.kind()),
            form -> form.checkbox("accepted", "It cannot be mended, so leave it out of the audit"))
        .submit(
            "Resolve finding",
            input -> {
              findings.resolve(
                  finding.id(), input.as(Findings.Resolution.class), visit.user().username());
              return ActionResult.to("findings", "The finding is resolved.");
            });
  }

  private Screen parkedWork(Visit visit) {
    Page<ParkedWorkService.ParkedWorkView> page = parked.list(visit.paging());
    BiFunction<String, String, Object> objects =
        table.objects(page.map(ParkedWorkService.ParkedWorkView::accountId).data(), visit);
    return section(visit)
        .add(
            Listing.of(page)
                .column(
                    "Work",
                    work -> Ui.stack(Ui.strong(Phrases.words(work.kind())), Ui.quiet(work.error())))
                .column("About", work -> objects.apply(work.accountId(), work.id()))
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
        .note(
            Facts.of("About", FindingWords.object(work.accountId(), work.id()))
                .and("It failed with", work.error()))
        .submit(
            "Retry work",
            input -> {
              parked.retry(work.id());
              return ActionResult.to("parked-work", "The work is back in the queue.");
            });
  }
}
