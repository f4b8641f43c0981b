package dev.dunlin.it.histories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.bench.histories.Outcome;
import dev.dunlin.bench.histories.Player;
import dev.dunlin.bench.histories.Script;
import dev.dunlin.it.DunlinIT;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Order(1)
@Tag("generated")
class HistoriesIT extends DunlinIT {
  private final Player player = new Player(deployed().baseUrl(), deployed().operatorKey());

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyLawHolds(long seed) {
    Script script = Script.of(seed);

    Outcome outcome = player.play(script);

    assertThat(outcome.violation())
        .withFailMessage(() -> player.shrink(script, outcome).toString())
        .isNull();
    assertThat(outcome.effective()).hasSizeGreaterThan(10);
  }
}
