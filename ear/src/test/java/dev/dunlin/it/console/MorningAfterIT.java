package dev.dunlin.it.console;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import dev.dunlin.it.webhook.Receiver;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * An operator's morning in a browser. It says which executions were the night's, for all accounts.
 */
@Tag("browser")
@RunsAlone
class MorningAfterIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aNightThatFailedIsSeenRestartedAndItsFindingMended() throws Exception {
    try (TroubledAccount trouble = new TroubledAccount(shop)) {
      trouble.parkedSubscription("Unknown time-zone ID: Nowhere/Land");
      shop.advanceTo("2027-05-02");
      makeLastNights(trouble.failedExecution());

      admin.openIn(browser, "/jobs").assertUsable().assertAccessible().screenshot("batch-morning");
      assertThat(lastNights())
          .satisfiesExactly(
              reconcile ->
                  assertThat(reconcile)
                      .startsWith("Failed")
                      .endsWith("The database refused a statement."),
              retention -> assertThat(retention).matches("(Did not|About to) start Due .*"));
      browser.phone().assertUsable().screenshot("batch-morning-phone").desktop();

      browser
          .click("Failed")
          .shows("It failed before it had finished", "7 of 8 steps", "Why it failed")
          .assertAccessible()
          .screenshot("batch-failed");
      assertThat(
              browser
                  .phone()
                  .script(
                      "const note = document.querySelector('.figure .bar').parentElement; return note.scrollWidth - note.clientWidth"))
          .as("by how much the progress sticks out of its card")
          .isEqualTo(0L);
      browser.desktop();
      browser
          .press("Restart")
          .click("Restart job")
          .shows("8 of 8 steps", "Done earlier", "1 needs attention");
      browser.assertUsable().assertAccessible().screenshot("batch-restarted");
      String restart = browser.url();

      browser
          .click("Work parked")
          .assertAccessible()
          .screenshot("batch-finding")
          .press("Retry work")
          .shows("It goes back in the queue");
      browser.untilNextPage(
          () -> browser.script("document.querySelector('#dialog footer button').click()"));
      Receiver.patiently()
          .until(() -> browser.open(restart).text().contains("None needs attention"));
      browser.shows("Work parked", "Resolved");

      admin.openIn(browser, "/jobs").shows("then restarted").screenshot("batch-mended");
      assertThat(lastNights().get(0)).startsWith("Completed");
    }
  }

  private List<String> lastNights() {
    return browser.texts("main tbody td:nth-child(2)").subList(0, 2);
  }

  /** Retention's night is taken by a row that no node will ever run. */
  private void makeLastNights(String execution) throws SQLException {
    String next = text(deployed().operator().get("/v1/jobs"), "data.0.next_run_at");
    LocalDate night = LocalDate.parse(next.substring(0, 10)).minusDays(1);
    try (Connection all = Database.of(deployed()).begin()) {
      Database.run(all, "update job_run set night = null");
      Database.run(all, "update job_run set night = ? where id = ?", night, execution);
      Database.run(
          all,
          "insert into job_run (id, job_name, runtime, night) values (?, 'retention', 'gone', ?)",
          "never_" + execution,
          night);
      Database.run(all, "update installation set created_at = created_at - interval '2 days'");
      all.commit();
    }
  }
}
