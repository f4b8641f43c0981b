package dev.dunlin.dunning;

import dev.dunlin.invoice.DunningState;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which email follows which failure of a cycle. */
final class EmailPlan {
  static final int MAX_EMAILS = 6;
  private static final int DEFAULT_REMINDERS = MAX_EMAILS - 2;
  private static final Duration QUIET_AFTER_FIRST = Duration.ofHours(12);

  private final Map<Integer, EmailTemplate> byStep = new HashMap<>();
  private final boolean isEnabled;
  private final int written;
  private final int lastStep;

  EmailPlan(DunningState state) {
    DunningProfile profile = DunningProfile.of(state);
    isEnabled = profile.enableEmails();
    written = state.emailCount();
    lastStep = state.retryTimes().size() - 1;
    if (profile.emailMap().isEmpty()) {
      spreadReminders(state);
      byStep.put(EmailStep.LAST, EmailTemplate.FINAL_WARNING);
    }
    profile.emailMap().forEach(step -> byStep.put(step.retryStep(), step.template()));
    // An entry that is never sent must not take the place of the first failure's email.
    int lastSent = byStep.containsKey(EmailStep.LAST) ? lastStep - 1 : lastStep;
    byStep.keySet().removeIf(step -> step != EmailStep.LAST && step > lastSent);
  }

  /** Nothing if the map has moved this email to a retry that the cycle makes. */
  Optional<EmailTemplate> afterFirstFailure() {
    return byStep.containsValue(EmailTemplate.PAYMENT_FAILED)
        ? Optional.empty()
        : ifRoom(EmailTemplate.PAYMENT_FAILED);
  }

  /** No retry can succeed until the customer acts, so they are told whatever the map says. */
  Optional<EmailTemplate> whenNoMethodIsLeft() {
    return ifRoom(EmailTemplate.PAYMENT_FAILED);
  }

  Optional<EmailTemplate> afterRetry(int step) {
    return Optional.ofNullable(byStep.get(step)).flatMap(this::ifRoom);
  }

  Optional<EmailTemplate> afterLastRetry() {
    return last().filter(template -> isEnabled && written < MAX_EMAILS);
  }

  private Optional<EmailTemplate> last() {
    return Optional.ofNullable(byStep.getOrDefault(EmailStep.LAST, byStep.get(lastStep)));
  }

  /** The last email matters most, so a place is kept for it. */
  private Optional<EmailTemplate> ifRoom(EmailTemplate template) {
    boolean hasRoom = written < MAX_EMAILS - (last().isPresent() ? 1 : 0);
    return isEnabled && hasRoom ? Optional.of(template) : Optional.empty();
  }

  /** Evenly, ending at the retry before the last, and never on the heels of the first email. */
  private void spreadReminders(DunningState state) {
    Instant earliest = state.startedAt().plus(QUIET_AFTER_FIRST);
    List<Integer> steps =
        IntStream.range(0, lastStep)
            .filter(step -> !state.retryTimes().get(step).isBefore(earliest))
            .boxed()
            .toList();
    int reminders = Math.min(DEFAULT_REMINDERS, steps.size());
    for (int i = 1; i <= reminders; i++) {
      byStep.put(steps.get(i * steps.size() / reminders - 1), EmailTemplate.PAYMENT_REMINDER);
    }
  }
}
