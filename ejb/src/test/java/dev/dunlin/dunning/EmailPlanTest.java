package dev.dunlin.dunning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.invoice.DunningState;
import dev.dunlin.platform.json.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmailPlanTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'max_retries':1                              | F W
      'max_retries':3                              | F R R W
      'max_retries':3,'first_retry_after_hours':1  | F - R W
      'max_retries':9                              | F - R - R - R - R W
      'max_retries':3,'enable_emails':false        | - - - -
      'max_retries':3,'email_map':[{'retry_step':1,'template':'final_warning'}]  | F - W -
      'max_retries':3,'email_map':[{'retry_step':2,'template':'payment_failed'}] | - - - F
      'max_retries':2,'email_map':[{'retry_step':9,'template':'final_warning'}]  | F - -
      'max_retries':2,'email_map':[{'retry_step':9,'template':'payment_failed'}] | F - -
      'max_retries':2,'email_map':[{'retry_step':-1,'template':'payment_failed'}] | - - F
      'max_retries':2,'email_map':[{'retry_step':1,'template':'payment_failed'},{'retry_step':-1,'template':'final_warning'}] | F - W
      """)
  void theseEmailsFollowTheFirstFailureAndEachRetry(String fields, String emails) {
    assertThat(emailsOf(Profiles.custom(fields))).isEqualTo(emails);
  }

  @Test
  void aLongMapStopsAtSixAndKeepsAPlaceForTheLast() {
    String reminders =
        IntStream.range(0, 7)
            .mapToObj(step -> "{'retry_step':" + step + ",'template':'payment_reminder'}")
            .collect(Collectors.joining(","));

    assertThat(emailsOf(Profiles.custom("'email_map':[" + reminders + "]")))
        .isEqualTo("F R R R R R - - -");
    assertThat(
            emailsOf(
                Profiles.custom(
                    "'email_map':["
                        + reminders
                        + ",{'retry_step':-1,'template':'final_warning'}]")))
        .isEqualTo("F R R R R - - - W");
  }

  @Test
  void aCycleStoredBeforeThereWereEmailsStillReadsAndSendsNone() {
    DunningState state =
        Json.read(
            """
            {"status":"active","started_at":"2027-03-01T01:00:00Z","retry_times":["2027-03-01T02:00:00Z"],
             "retry_count":0,"next_retry_at":"2027-03-01T02:00:00Z",
             "profile_snapshot":{"profile_id":"dp_system_medium","profile_name":"Monthly","max_retries":8,
               "retry_interval_hours":96,"first_retry_after_hours":1,"bounded_by_cycle":true,
               "past_due_after_failures":1,"termination_action":"cancel","invoice_status_on_failure":"leave_open"}}
            """,
            DunningState.class);

    assertThat(DunningProfile.of(state).terminationAction())
        .isEqualTo(DunningProfile.TerminationAction.CANCEL);
    assertThat(new EmailPlan(state).afterLastRetry()).isEmpty();
  }

  /** A letter for each failure: failed, reminder, warning, or a dash for no email. */
  private static String emailsOf(DunningProfile profile) {
    List<Instant> times = RetrySchedule.times(profile, Instant.EPOCH, null, null);
    DunningState state = DunningState.start(Instant.EPOCH, times, Json.tree(profile));
    List<String> emails = new ArrayList<>();
    for (int failure = 0; failure <= times.size(); failure++) {
      EmailPlan plan = new EmailPlan(state);
      Optional<EmailTemplate> email =
          failure == 0
              ? plan.afterFirstFailure()
              : failure == times.size() ? plan.afterLastRetry() : plan.afterRetry(failure - 1);
      emails.add(email.map(template -> List.of("F", "R", "W").get(template.ordinal())).orElse("-"));
      state = email.isPresent() ? state.emailed() : state;
    }
    return String.join(" ", emails);
  }
}
