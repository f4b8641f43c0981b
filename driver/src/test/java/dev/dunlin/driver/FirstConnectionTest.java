package dev.dunlin.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstConnectionTest {
  private final List<String> log = new ArrayList<>();
  private final FirstConnection first = new FirstConnection(Duration.ZERO, log::add);
  private int tries;

  @ParameterizedTest
  @ValueSource(strings = {"08001", "57P03", "53300"})
  void waitsForADatabaseThatIsAwayAndSaysSoOnce(String state) throws SQLException {
    assertThat(first.await(() -> failThrice(state))).isEqualTo("connected");

    assertThat(log).containsExactly(FirstConnection.WAITING + ": Why", FirstConnection.ANSWERED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"28P01", "3D000", "08004", "08006"})
  void doesNotWaitWhenItIsRefused(String state) {
    assertThatThrownBy(() -> first.await(() -> failThrice(state))).hasMessage("Why");

    assertThat(tries).isEqualTo(1);
  }

  @Test
  void neverWaitsAgainOnceTheDatabaseHasAnswered() throws SQLException {
    first.await(() -> "connected");

    assertThatThrownBy(() -> first.await(() -> failThrice("08001"))).hasMessage("Why");
  }

  private String failThrice(String state) throws SQLException {
    if (++tries <= 3) {
      throw new SQLException("Why", state);
    }
    return "connected";
  }
}
