package dev.dunlin.platform.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearableConflictTest {
  private final AtomicInteger cleared = new AtomicInteger();
  private final ClearableConflict blocked =
      new ClearableConflict("in_the_way", "In the way.", cleared::incrementAndGet);

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0"})
  void onlyARealChangeTriesToClearItsWay(boolean isPreview, int clearings) {
    Transactions transactions = new Transactions();
    transactions.monitor = new DatabaseMonitor();
    transactions.boundary =
        new TransactionBoundary() {
          @Override
          public Optional<RuntimeException> run(UnitOfWork unit, Runnable work) {
            if (isPreview) {
              unit.discard();
            }
            return Optional.of(blocked);
          }
        };

    assertThatThrownBy(() -> transactions.run(CallContext.SYSTEM, () -> {})).isSameAs(blocked);
    assertThat(cleared).hasValue(clearings);
  }
}
