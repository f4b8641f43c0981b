package dev.dunlin.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdsTest {
  @Test
  void idsSortInTheOrderTheyWereMadeAndHaveRandomEnds() {
    List<String> ids = Stream.generate(() -> Ids.next("cus")).limit(5000).toList();

    assertThat(ids).isSorted().allMatch(Ids::isWellFormed);
    assertThat(ids).map(id -> id.substring(id.length() - 16)).doesNotHaveDuplicates();
  }

  @Property(seed = "1")
  void floorsSortAsTheirTimesDo(
      @ForAll @LongRange(max = 30_000_000_000L) long first,
      @ForAll @LongRange(max = 30_000_000_000L) long second) {
    int order =
        Ids.floor("evt", Instant.ofEpochSecond(first))
            .compareTo(Ids.floor("evt", Instant.ofEpochSecond(second)));

    assertThat(Integer.signum(order)).isEqualTo(Long.compare(first, second));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "cus_",
        "cus_0123456789abcdefghjkmnpqrs",
        "cus_0123456789abcdefghjkmnpqrs,",
        "cus_0123456789abcdefghjkmnpqrst\n"
      })
  void otherTextIsNoId(String text) {
    assertThat(Ids.isWellFormed(text)).isFalse();
  }
}
