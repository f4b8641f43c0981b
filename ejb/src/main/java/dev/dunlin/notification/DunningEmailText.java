package dev.dunlin.notification;

import dev.dunlin.dunning.DunningProfile;
import dev.dunlin.dunning.DunningStakes;
import dev.dunlin.dunning.EmailTemplate;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.mail.EmailContent;
import dev.dunlin.platform.link.SignedLink;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a customer is told about a failed invoice. */
record DunningEmailText(
    String seller,
    @Nullable String customerName,
    ZoneId zone,
    String invoiceNumber,
    String amount,
    PaymentFailure failure,
    DunningState state,
    DunningStakes.Stake stake,
    boolean isClosed,
    SignedLink link,
    String invoiceUrl) {
  EmailContent content(EmailTemplate template) {
    List<EmailContent.Fact> facts = new ArrayList<>();
    facts.add(new EmailContent.Fact("Invoice", invoiceNumber));
    if (!isClosed) {
      facts.add(new EmailContent.Fact("Amount due", amount));
    }
    if (state.nextRetryAt() != null) {
      facts.add(new EmailContent.Fact("Next attempt", Wording.date(state.nextRetryAt(), zone)));
    }
    List<EmailContent.Action> actions = actions();
    return new EmailContent(
        subject(template),
        List.of(
            EmailContent.greeting(customerName),
            opening(template) + " " + failure.reason(),
            state.isRunning() ? advice() + warning() : outcome()),
        facts,
        actions.get(0),
        actions.size() > 1 ? actions.get(1) : null,
        (actions.size() > 1
                ? "The links are for you alone, and work until "
                : "The link is for you alone, and works until ")
            + Wording.date(link.expiresAt(), zone)
            + ".");
  }

  /** The step that mends the failure comes first. A closed invoice leaves nothing to mend. */
  private List<EmailContent.Action> actions() {
    EmailContent.Action view = new EmailContent.Action("View invoice", invoiceUrl);
    if (isClosed) {
      return List.of(view);
    }
    EmailContent.Action update = new EmailContent.Action("Update payment method", link.url());
    return switch (failure.cause().remedy()) {
      case OTHER_METHOD -> List.of(update, view);
      case CHANGE_LIMITS ->
          List.of(new EmailContent.Action("Change spending limits", link.url()), view);
      case TRY_AGAIN -> List.of(new EmailContent.Action("Pay invoice", invoiceUrl), update);
      case CONTACT -> List.of(view);
    };
  }

  private boolean isUndone() {
    return stake == DunningStakes.Stake.CHANGE && !state.isRunning();
  }

  private String subject(EmailTemplate template) {
    if (isUndone()) {
      return "The change to your subscription with " + seller + " has been undone";
    }
    if (isClosed) {
      return "Your subscription with " + seller + " has been cancelled";
    }
    return switch (template) {
      case PAYMENT_FAILED -> "Your payment to " + seller + whatHappened();
      case PAYMENT_REMINDER -> "Reminder: your payment to " + seller + " is still due";
      case FINAL_WARNING -> "Final notice: your payment to " + seller + " is overdue";
    };
  }

  private String whatHappened() {
    if (failure.wasReturned()) {
      return " was returned";
    }
    return failure.needsOtherLimits() ? " was stopped by your spending limits" : " failed";
  }

  private String opening(EmailTemplate template) {
    String debt = amount + " for invoice " + invoiceNumber;
    if (failure.wasReturned() && !isClosed) {
      return "The " + debt + " is due again.";
    }
    return switch (template) {
      case PAYMENT_FAILED -> "We could not collect " + debt + ".";
      case PAYMENT_REMINDER -> "We have tried again to collect " + debt + ", without success.";
      case FINAL_WARNING ->
          "We have still not been able to collect "
              + debt
              + ", first tried on "
              + Wording.date(state.startedAt(), zone)
              + ".";
    };
  }

  private String advice() {
    if (state.nextRetryAt() == null) {
      return "We cannot try again until you add a new payment method.";
    }
    return failure.cause().step() + " We will also try again by ourselves.";
  }

  private String warning() {
    return consequence()
        .map(
            what ->
                " If it is still unpaid on "
                    + Wording.date(state.lastRetryAt(), zone)
                    + ", "
                    + atStake()
                    + " will be "
                    + what
                    + ".")
        .orElse("");
  }

  private String atStake() {
    return stake == DunningStakes.Stake.CHANGE
        ? "the change to your subscription"
        : "your subscription";
  }

  private String outcome() {
    if (isUndone()) {
      return "We have undone the change and voided its invoice. Your subscription goes on with what you have paid for.";
    }
    if (isClosed) {
      return "Your subscription has been cancelled, and nothing more is due on this invoice."
          + " We have credited you with what you had paid for the time after today.";
    }
    return "We will not try again"
        + consequence().map(what -> ", and your subscription has been " + what).orElse("")
        + ". You can still settle the invoice"
        + (endsSubscription() ? ", but that does not restart the subscription. " : ". ")
        + failure.cause().step();
  }

  private boolean endsSubscription() {
    return stake == DunningStakes.Stake.SUBSCRIPTION
        && DunningProfile.of(state).terminationAction() == DunningProfile.TerminationAction.CANCEL;
  }

  private Optional<String> consequence() {
    return switch (stake) {
      case NOTHING -> Optional.empty();
      case CHANGE -> Optional.of("undone");
      case SUBSCRIPTION ->
          switch (DunningProfile.of(state).terminationAction()) {
            case CANCEL -> Optional.of("cancelled");
            case PAUSE -> Optional.of("paused until you pay");
            case MARK_UNPAID -> Optional.of("suspended until you pay");
            case LEAVE_ACTIVE -> Optional.empty();
          };
    };
  }
}
