package dev.dunlin.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class RestartBudgetTest {
  @Test
  void runsOutInABurstAndComesBackWithTime() {
    RestartBudget budget = new RestartBudget();
    for (int restart = 0; restart < RestartBudget.RESTARTS; restart++) {
      assertThat(budget.trySpend(Instant.EPOCH)).isTrue();
    }
    Instant endOfWindow = Instant.EPOCH.plus(RestartBudget.WINDOW);

    assertThat(budget.trySpend(endOfWindow)).isFalse();
    assertThat(budget.trySpend(endOfWindow.plusSeconds(1))).isTrue();
  }
}
