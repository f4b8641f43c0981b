package dev.dunlin.mail;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.trace.TracedOperation;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** Sends the emails that are due, in real time and with no transaction open. */
@ApplicationScoped
public class EmailWork implements WorkHandler {
  static final WorkKind KIND = new WorkKind("email", false, 1, SmtpCalls.AT_ONCE);

  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject SecretBox secrets;
  @Inject DueWork dueWork;
  @Inject Findings findings;
  @Inject MailServer server;
  @Inject SmtpCalls calls;

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    List<Claim> singles =
        claim.subjectIds().stream().sorted().map(id -> claim.only(List.of(id))).toList();
    Optional<SmtpSettings> settings = server.settings();
    if (settings.isEmpty()) {
      SmtpFailure unset = new SmtpFailure("This node has no SMTP server set.", false);
      singles.forEach(single -> record(single, email -> postpone(email, unset)));
      return DONE;
    }
    try (SmtpConnection connection = new SmtpConnection(settings.get(), calls)) {
      singles.forEach(single -> send(single, connection));
    }
    return DONE;
  }

  /** Each outcome is stored before the next email goes, so a crash repeats at most one. */
  private void send(Claim single, SmtpConnection connection) {
    // After a pause beyond the lease, another node is working through the same emails.
    if (!transactions.call(single.context(), () -> dueWork.isHeld(single))) {
      return;
    }
    EmailView email =
        transactions.call(
            single.context(),
            () ->
                entities
                    .referred(StoredEmail.class, single.subjectIds().get(0))
                    .viewWithBody(secrets));
    if (email.status() != EmailStatus.QUEUED) {
      transactions.run(single.context(), () -> dueWork.take(single));
      return;
    }
    TracedOperation call = TracedOperation.call("smtp");
    try {
      connection.send(email);
      call.end();
      record(single, sent -> sent.markSent(WallClock.thisSecond()));
    } catch (SmtpFailure failure) {
      call.failed(failure).end();
      record(single, unsent -> postpone(unsent, failure));
    }
  }

  private void record(Claim single, Consumer<StoredEmail> outcome) {
    transactions.run(
        single.context(),
        () -> entities.lockAll(StoredEmail.class, dueWork.take(single)).forEach(outcome));
  }

  private void postpone(StoredEmail email, SmtpFailure failure) {
    if (email.status() != EmailStatus.QUEUED) {
      return;
    }
    email
        .attemptFailed(failure, WallClock.thisSecond())
        .ifPresentOrElse(
            at -> dueWork.setInLane(KIND, email.accountId(), email.id(), at),
            () ->
                findings.flag(
                    "email_failed",
                    email.id(),
                    "The email could not be sent, and is not tried again unless it is resent. "
                        + failure.getMessage()));
  }
}
