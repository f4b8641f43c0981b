package dev.dunlin.processor.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class CallBudgetTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  @Test
  void aRequestIsShortOfTimeOnceItHasWaitedATenthOfIt() {
    CallBudget budget = new CallBudget(TIMEOUT, true);

    budget.waited(Duration.ofSeconds(3).toNanos());
    assertThat(budget.isShort()).isFalse();
    budget.waited(1);
    assertThat(budget.isShort()).isTrue();
  }

  @Test
  void billingHasAllOfItsTimeAfterAnyWait() {
    CallBudget budget = new CallBudget(TIMEOUT, false);

    budget.waited(Duration.ofMinutes(5).toNanos());

    assertThat(budget.isShort()).isFalse();
  }
}
