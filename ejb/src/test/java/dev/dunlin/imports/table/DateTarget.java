package dev.dunlin.imports.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.imports.table.ImportOptions.DateOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A date is refused in words, or is in the stated years and reads back from ISO 8601. One that
 * shows its order of day and month means the same when the file is read in that order.
 */
public final class DateTarget implements FuzzTarget {

  private static final ZoneId ZONE = ZoneId.of("America/Chicago");

  @Override
  public List<String> seeds() {
    return List.of(
        "2027-03-04T04:30:00.123+05:30",
        "31/03/2027 10:00 CST",
        "3/31/27",
        "27-03-31",
        "20270304",
        "Mar 3, 2027 at 6:00 PM GMT-5",
        "Thursday, 4th of March 2027",
        "4. März 2027 23:59:59",
        "2027年3月4日",
        "46450,5",
        "1,804,114,800",
        "1804114800000",
        "2199-12-31T23:59:59Z");
  }

  @Override
  public void check(byte[] input) {
    String text = FuzzTarget.text(input);
    for (DateOrder order : DateOrder.values()) {
      read(text, order);
    }
    Optional<DateOrder> shown = DateParser.impliedBy(text);
    read(text, null)
        .ifPresent(time -> shown.ifPresent(order -> assertThat(read(text, order)).contains(time)));
  }

  private static Optional<Instant> read(String text, @Nullable DateOrder order) {
    DateParser parser = new DateParser(order, true);
    Instant time;
    try {
      time = parser.parse(text, ZONE);
    } catch (IllegalArgumentException refused) {
      assertThat(refused.getMessage()).matches("(is|must) .*");
      return Optional.empty();
    }
    assertThat(time).isBetween(Instant.EPOCH, Instant.parse("2200-01-01T00:00:00Z"));
    assertThat(parser.parse(time.toString(), ZONE)).isEqualTo(time);
    return Optional.of(time);
  }
}
