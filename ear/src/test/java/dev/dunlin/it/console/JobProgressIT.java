package dev.dunlin.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.browser.Browser;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** It holds a job up by locking a table. */
@Tag("browser")
@RunsAlone
class JobProgressIT extends DunlinIT {
  @RegisterExtension final Browser browser = new Browser();

  private final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-01-01");
  private final ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

  @Test
  void aJobsProgressMovesWithoutAReload() throws SQLException {
    admin.openIn(browser, "/jobs").press("Start reconcile").fill("Account ID", shop.id());
    try (Connection lock = Database.of(deployed()).begin()) {
      Database.run(lock, "lock table refund");
      browser.click("Start job").shows("Started", "Stop");
      assertThat(browser.text()).doesNotContain("It found nothing wrong");
    }
    browser.shows("It found nothing wrong");
    assertThat(browser.texts(".heading .badge")).containsExactly("Completed");
  }
}
