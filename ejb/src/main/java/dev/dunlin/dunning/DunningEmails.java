package dev.dunlin.dunning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceLinks;
import dev.dunlin.mail.Outbox;
import dev.dunlin.mail.Sender;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.account.Party;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLinks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Queues a cycle's emails, in the transaction of the failure that each one reports. */
@ApplicationScoped
public class DunningEmails {
  private static final Duration LINK_LIFETIME = Duration.ofDays(30);

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject SignedLinks links;
  @Inject InvoiceLinks invoiceLinks;
  @Inject Outbox outbox;

  /** A payment that was tried by hand, and changed nothing, gets no email. */
  void afterFailure(Invoice invoice, @Nullable DunningState before, DunningState after) {
    if (!account.now().isBefore(after.lastRetryAt()) && after.nextRetryAt() == null) {
      // The cycle is about to end, with an email of its own.
      return;
    }
    EmailPlan plan = new EmailPlan(after);
    Optional<EmailTemplate> template = Optional.empty();
    if (waits(after) && (before == null || !waits(before))) {
      template = plan.whenNoMethodIsLeft();
    } else if (before == null
        || (after.emailCount() == 0 && plan.afterFirstFailure().isPresent())) {
      template = plan.afterFirstFailure();
    } else if (before.runningRetryDueAt() != null) {
      int step = before.retryTimes().indexOf(before.runningRetryDueAt());
      template = step < 0 ? Optional.empty() : plan.afterRetry(step);
    }
    template.ifPresent(chosen -> queue(invoice, after, chosen));
  }

  void afterLastRetry(Invoice invoice) {
    DunningState state = requireNonNull(invoice.collection().dunning());
    new EmailPlan(state).afterLastRetry().ifPresent(template -> queue(invoice, state, template));
  }

  private void queue(Invoice invoice, DunningState state, EmailTemplate template) {
    Customer customer = rows.referred(Customer.class, invoice.customerId());
    Party buyer = customer.asBuyer();
    if (buyer.email() == null || buyer.email().isBlank()) {
      return;
    }
    AccountSettings settings = account.settings();
    FailureNotice notice =
        new FailureNotice(
            Sender.of(settings).name(),
            buyer.name(),
            requireNonNullElse(customer.timeZone(), settings.timeZone()),
            requireNonNull(invoice.view().number()),
            Wording.amount(invoice.currency(), invoice.due()),
            invoice.collection().lastFailureCode(),
            state,
            invoice.subscriptionId() == null ? null : DunningProfile.of(state).terminationAction(),
            links.issue(LinkKind.PAYMENT_METHOD, customer.id(), account.now().plus(LINK_LIFETIME)),
            invoiceLinks.of(invoice.view()).url());
    outbox.queue(
        buyer.email(),
        new Outbox.Topic(Json.name(template), customer.id(), invoice.id()),
        notice.letter(template));
    invoice.collection().dun(state.emailed());
  }

  private static boolean waits(DunningState state) {
    return state.status() == DunningState.DunningStatus.UPDATE_PAYMENT_METHOD;
  }
}
