package dev.dunlin.subscription;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SubscriptionStatusTest {
  @Test
  void theManualDrawsExactlyTheMovesThatAreAllowed() throws IOException {
    List<String> drawn =
        Pattern.compile("\\w+ --> \\w+")
            .matcher(Files.readString(Path.of("../docs/reference/subscriptions.md")))
            .results()
            .map(arrow -> arrow.group().toUpperCase(Locale.ROOT))
            .toList();
    assertThat(drawn)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(SubscriptionStatus.values())
                .flatMap(from -> from.next().stream().map(to -> from + " --> " + to))
                .toList());
  }

  @Test
  void whatHasEndedCannotMoveAndAllElseCanBeCancelled() {
    for (SubscriptionStatus status : SubscriptionStatus.values()) {
      assertThat(status.next().isEmpty()).as(status.name()).isEqualTo(status.hasEnded());
      assertThat(status.next().contains(SubscriptionStatus.CANCELLED))
          .as(status.name())
          .isEqualTo(!status.hasEnded());
    }
  }
}
