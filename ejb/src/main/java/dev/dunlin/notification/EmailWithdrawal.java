package dev.dunlin.notification;

import dev.dunlin.invoice.InvoiceChanges;
import dev.dunlin.mail.Outbox;
import dev.dunlin.platform.db.AccountEntity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;

/** An email that an SMTP outage has held back must not ask for money that is no longer owed. */
@ApplicationScoped
public class EmailWithdrawal {
  @Inject Outbox outbox;

  void afterPayment(@Observes InvoiceChanges.Paid paid) {
    outbox.withdraw(AccountEntity.ids(paid.invoices()));
  }

  void afterVoiding(@Observes InvoiceChanges.Voided voided) {
    outbox.withdraw(List.of(voided.invoice().id()));
  }
}
