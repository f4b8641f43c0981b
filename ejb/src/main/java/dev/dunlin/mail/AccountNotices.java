package dev.dunlin.mail;

import dev.dunlin.platform.account.AccountNotice;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;

/** Emails what packages that cannot use the outbox have to tell an account. */
@ApplicationScoped
public class AccountNotices {
  @Inject Outbox outbox;

  void send(@Observes AccountNotice notice) {
    outbox.notifyAccount(
        notice.template(),
        EmailContent.of(notice.subject(), notice.paragraphs().toArray(String[]::new)));
  }
}
