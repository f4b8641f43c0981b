package dev.dunlin.subscription.arrears;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.invoice.line.InvoiceLine;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class UsedTimeTest {
  private final UsedTime at40 =
      new UsedTime(new TimeRange(Instant.ofEpochSecond(40), Instant.ofEpochSecond(100)));

  @Test
  void aChangeCountsFromWhenItWasMade() {
    assertThat(
            at40.of(
                List.of(
                    line(1000, 0, 100, false), line(-900, 10, 100, true), line(90, 10, 100, true))))
        .isEqualTo(100 + 30);
  }

  @Test
  void timeThatWasGivenUpCountsUnlessItWasCredited() {
    InvoiceLine longer = line(1500, 0, 150, false);
    assertThat(at40.of(List.of(longer))).isEqualTo(900);
    assertThat(at40.of(List.of(longer, line(-500, 100, 150, true)))).isEqualTo(400);
  }

  @Test
  void aSetupFeeCountsWholeAndACorrectionNotAtAll() {
    assertThat(at40.of(List.of(line(700, 0, 0, false), line(50, 10, 10, true)))).isEqualTo(700);
  }

  private static InvoiceLine line(long atoms, long start, long end, boolean isProration) {
    return new InvoiceLine(
        InvoiceLine.newId(),
        "Team",
        atoms,
        1,
        atoms,
        null,
        null,
        null,
        Instant.ofEpochSecond(start),
        Instant.ofEpochSecond(end),
        isProration,
        null);
  }
}
