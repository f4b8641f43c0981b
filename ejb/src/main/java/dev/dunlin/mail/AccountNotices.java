package dev.dunlin.mail;

import dev.dunlin.platform.account.AccountNotice;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;

/** Emails what packages that cannot use the outbox have to tell an account. */
@ApplicationScoped
public class AccountNotices {
  @Inject Outbox outbox;

  void send(@Observes AccountNotice notice) {
    outbox.notifyAccount(
        notice.template(),
        new EmailContent(
            notice.subject(),
            notice.paragraphs(),
            List.of(),
            new EmailContent.Action(notice.linkLabel(), notice.url()),
            null));
  }
}
