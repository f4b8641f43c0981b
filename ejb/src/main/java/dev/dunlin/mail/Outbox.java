package dev.dunlin.mail;

import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.restore.Hold;
import dev.dunlin.platform.work.DueWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Queues emails in the running transaction, so that they commit with what they report. */
@ApplicationScoped
public class Outbox {
  /**
   * What an email is about, for finding it again. The template is a name such as "payment_failed".
   */
  public record Topic(String template, @Nullable String customerId, @Nullable String invoiceId) {}

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject SecretBox secrets;
  @Inject DueWork dueWork;
  @Inject MailServer server;

  @Produces
  static Hold.StoppedWork sendingWaitsForTheHold() {
    return new Hold.StoppedWork(EmailWork.KIND.name());
  }

  public void queue(String to, Topic topic, EmailContent content) {
    StoredEmail email =
        new StoredEmail(
            account.stamp(), SenderIdentity.of(account.settings()), to, topic, content, secrets);
    if (sends()) {
      dispatch(email);
    }
    entities.add(email);
  }

  /** Writes to the account's {@code notification_email}, if it has one. */
  public void notifyAccount(String template, EmailContent content) {
    String to = account.settings().notificationEmail();
    if (to != null && !to.isBlank()) {
      queue(to, new Topic(template, null, null), content);
    }
  }

  /** Calls back the emails about these invoices that have not gone out yet. */
  public void withdraw(Collection<String> invoiceIds) {
    if (!invoiceIds.isEmpty()) {
      sql.flushEntitiesIfAny(StoredEmail.class);
      sql.update(
          "update email set status = 'WITHDRAWN', next_attempt_at = null where account_id = ? and status = 'QUEUED' and invoice_id"
              + Sql.isAmong(invoiceIds),
          account.id(),
          invoiceIds);
    }
  }

  boolean sends() {
    return account.livemode() && server.settings().isPresent();
  }

  void dispatch(StoredEmail email) {
    Instant now = WallClock.thisSecond();
    email.queue(now);
    dueWork.setInLane(EmailWork.KIND, account.id(), email.id(), now);
  }
}
