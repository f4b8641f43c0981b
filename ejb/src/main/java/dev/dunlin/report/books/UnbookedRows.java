package dev.dunlin.report.books;

import dev.dunlin.finding.Findings;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.memory.NoRoom;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Sets aside a row that cannot be booked, so that it holds up no other. */
@ApplicationScoped
public class UnbookedRows {
  @Inject Findings findings;

  /** If the database itself has failed, so does the finding, and the slice is tried again. */
  void attempt(String objectId, Runnable booking) {
    try {
      booking.run();
    } catch (NoRoom mustWait) {
      throw mustWait;
    } catch (RuntimeException failure) {
      findings.flag(
          "not_in_reports",
          objectId,
          "Reports lack its latest change, which could not be booked: "
              + Causes.root(failure).toString().replace('\0', ' '));
    }
  }
}
