package dev.dunlin.web.console.operations;

import dev.dunlin.batch.JobExecutionView;
import dev.dunlin.batch.JobService;
import dev.dunlin.batch.ReconcileParameters;
import dev.dunlin.identity.AccountChoices;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.webhook.endpoint.WebhookSettings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Starts jobs, and stops, restarts or abandons their executions. */
@ApplicationScoped
public class JobForms implements ConsolePages {
  @Inject JobService jobs;
  @Inject AccountChoices accounts;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("/jobs/reconcile/start", this::reconcile);
    // It deletes history.
    routes.action("/jobs/retention/start", this::retention).adminOnly();
    // It changes for good how accounts are charged.
    routes.action("/jobs/recover/start", this::recover).adminOnly();
    routes.action("/executions/{id}/stop", this::stop);
    routes.action("/executions/{id}/restart", this::restart);
    routes.action("/executions/{id}/abandon", this::abandon);
  }

  private Form reconcile(Visit visit) {
    return start(visit, "reconcile")
        .time("from", "Events from")
        .half()
        .time("to", "Events to")
        .half()
        .note(
            Ui.quiet(
                "The times bound the search for events that an endpoint has missed. Without them it covers seven days."));
  }

  private Form retention(Visit visit) {
    return start(visit, "retention")
        .time("to", "Remove what is from before")
        .hint(
            "Empty keeps "
                + Phrases.count(WebhookSettings.retention().toDays(), "day")
                + ". Removed events and sessions cannot be brought back.")
        .danger();
  }

  private Form recover(Visit visit) {
    return start(visit, "recover")
        .time("from", "Check finished payments from")
        .hint("Empty checks those of the last 90 days.")
        .note(
            "Start it only after a restore from a backup. From then on, a charge or refund that its processor cannot rule out is held until you release it.");
  }

  private Form start(Visit visit, String job) {
    return Form.titled("Start the " + job + " job")
        .text(
            "account_id",
            "Account ID",
            Form.options(
                accounts.list(visit.user(), null, null, JobPages.ALL).data(),
                AccountChoices.AccountChoice::id,
                account -> account.name() + (account.livemode() ? " (live)" : " (sandbox)")))
        .placeholder("All accounts")
        .submit(
            "Start job",
            input ->
                done(jobs.start(job, input.as(ReconcileParameters.class)), "The job has started."));
  }

  private Form stop(Visit visit) {
    return about(visit, "Stop a job")
        .note("It stops at its next checkpoint, and can be restarted from there.")
        .submit("Stop job", input -> done(jobs.stop(visit.id()), "The job is told to stop."));
  }

  private Form restart(Visit visit) {
    return about(visit, "Restart a job")
        .note("A new execution goes on from this one's last checkpoint, with the same parameters.")
        .submit(
            "Restart job",
            input -> done(jobs.restart(visit.id()), "The job is restarted.").about(visit.id()));
  }

  private Form abandon(Visit visit) {
    return about(visit, "Abandon a job")
        .note("What it has done stays done, but it can never be restarted.")
        .danger()
        .submit(
            "Abandon job",
            input -> {
              if (jobs.get(visit.id()).restartedAs() != null) {
                throw Refusal.conflict(
                    "invalid_state",
                    "It has been restarted meanwhile, so there is nothing to abandon.");
              }
              return done(jobs.abandon(visit.id()), "The execution is abandoned.");
            });
  }

  private Form about(Visit visit, String title) {
    JobExecutionView execution = jobs.get(visit.id());
    if (!ExecutionPages.mayControl(visit, execution)) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "role_forbids",
          "Only a user who may start the " + execution.jobName() + " job can do this.",
          null);
    }
    return Form.titled(title)
        .note(
            Ui.row(
                Ui.strong(Phrases.words(execution.jobName())),
                execution.status(),
                execution.createdAt()));
  }

  private static ActionResult done(JobExecutionView execution, String message) {
    return ActionResult.to("/executions/" + execution.id(), message);
  }
}
