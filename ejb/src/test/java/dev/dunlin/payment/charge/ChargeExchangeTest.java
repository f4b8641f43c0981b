package dev.dunlin.payment.charge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.payment.ChargeStatus;
import dev.dunlin.payment.RecordingGateway;
import dev.dunlin.processor.Outcome;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A node on hold only asks, where any other would move or release money. */
class ChargeExchangeTest {
  private final RecordingGateway authorized = new RecordingGateway(new Outcome.Authorized("gw_1"));
  private final RecordingGateway empty = new RecordingGateway(null);

  @ParameterizedTest
  @CsvSource({"false, lookUp charge", "true, lookUp"})
  void aChargeThatHasNotArrived(boolean isHeld, String calls) {
    exchange(empty, new ChargeProgress(ChargeStatus.PENDING, null, false, false), isHeld)
        .examine()
        .join();

    assertThat(empty.calls()).isEqualTo(calls);
  }

  @ParameterizedTest
  @CsvSource({"false, lookUp capture", "true, lookUp"})
  void aCapture(boolean isHeld, String calls) {
    exchange(authorized, new ChargeProgress(ChargeStatus.AUTHORIZED, 500L, false, false), isHeld)
        .examine()
        .join();

    assertThat(authorized.calls()).isEqualTo(calls);
  }

  @ParameterizedTest
  @CsvSource({"false, lookUp cancel", "true, lookUp"})
  void anAuthorizationThatExpires(boolean isHeld, String calls) {
    exchange(authorized, new ChargeProgress(ChargeStatus.AUTHORIZED, null, true, false), isHeld)
        .examine()
        .join();

    assertThat(authorized.calls()).isEqualTo(calls);
  }

  @ParameterizedTest
  @CsvSource({"false, cancel, cancel", "true, lookUp, lookUp cancel"})
  void aCancellation(boolean isHeld, String ifItArrived, String ifNot) {
    ChargeProgress pending = new ChargeProgress(ChargeStatus.PENDING, null, false, false);

    exchange(authorized, pending, isHeld).cancel().join();
    exchange(empty, pending, isHeld).cancel().join();

    assertThat(authorized.calls()).isEqualTo(ifItArrived);
    assertThat(empty.calls()).isEqualTo(ifNot);
  }

  private static ChargeExchange exchange(
      RecordingGateway gateway, ChargeProgress progress, boolean isHeld) {
    AbandonedCharges none =
        new AbandonedCharges(() -> CompletableFuture.completedStage(Set.of()), () -> 0);
    return new ChargeExchange(
        "ch_1", gateway.config(), null, "cus_1", progress, 0, isHeld, true, false, none);
  }
}
