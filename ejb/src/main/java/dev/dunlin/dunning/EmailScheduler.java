package dev.dunlin.dunning;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.Customer;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a failure gets an email, and which. The notification package writes it. */
@ApplicationScoped
public class EmailScheduler {

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject DunningStakes stakes;
  @Inject Event<DunningEmailDue> emailsDue;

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
    Instant end = after.lastRetryAt().isAfter(account.now()) ? after.lastRetryAt() : account.now();
    template.ifPresent(
        chosen -> queue(invoice, invoice.due(), after, stakes.of(invoice, end), chosen));
  }

  void afterLastRetry(Invoice invoice, long unpaid, DunningStakes.Stake stake) {
    DunningState state = requireNonNull(invoice.collection().dunning());
    new EmailPlan(state)
        .afterLastRetry()
        .ifPresent(template -> queue(invoice, unpaid, state, stake, template));
  }

  private void queue(
      Invoice invoice,
      long unpaid,
      DunningState state,
      DunningStakes.Stake stake,
      EmailTemplate template) {
    String recipient = entities.referred(Customer.class, invoice.customerId()).asBuyer().email();
    if (recipient != null && !recipient.isBlank()) {
      emailsDue.fire(new DunningEmailDue(invoice, unpaid, state, stake, template, recipient));
      invoice.collection().dun(state.emailed());
    }
  }

  private static boolean waits(DunningState state) {
    return state.status() == DunningState.DunningStatus.UPDATE_PAYMENT_METHOD;
  }
}
