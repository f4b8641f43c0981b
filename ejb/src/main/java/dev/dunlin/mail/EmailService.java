package dev.dunlin.mail;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Reads emails, and sends again those that did not go out. */
@Stateless
@TransactionAttribute(MANDATORY)
public class EmailService {
  @Inject AccountEntities entities;
  @Inject SecretBox secrets;
  @Inject Outbox outbox;

  public EmailView get(String id) {
    return entities.get(StoredEmail.class, id).viewWithBody(secrets);
  }

  public Page<EmailView> list(
      @Nullable String customerId,
      @Nullable String invoiceId,
      @Nullable EmailStatus status,
      PageRequest page) {
    Where where =
        new Where().is("customer_id", customerId).is("invoice_id", invoiceId).is("status", status);
    return entities.page(StoredEmail.class, where, page).map(StoredEmail::view);
  }

  public EmailView resend(String id) {
    StoredEmail email = entities.lock(StoredEmail.class, id, null);
    if (email.status() != EmailStatus.FAILED && email.status() != EmailStatus.KEPT) {
      throw Refusal.wrongState("email", email.status(), "be sent again");
    }
    if (!outbox.sends()) {
      throw Refusal.conflict(
          "email_not_sendable", "Emails are sent only for live accounts, with an SMTP server set.");
    }
    outbox.dispatch(email);
    return email.view();
  }
}
