package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CommonWordsSearchIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-01-01");

  @Test
  void aCommonPartFillsThePageAndARareOneIsFoundBehindIt() {
    ConsoleFixture.on(deployed(), "2027-01-01").customer("Aa Holdings Group", "aa@example.com");
    IntStream.range(0, 60)
        .forEach(n -> fixture.customer("Branch " + n + " Holdings Group", n + "@example.com"));
    fixture.customer("Zinc Mines Holdings", "zinc@example.com");
    fixture.customer("Zinc Mills Holdings", "mills@example.com");

    for (String common : List.of("olding", "group+holdings")) {
      assertThat(rows(common)).as(common).hasSize(25).doesNotHaveDuplicates();
      assertThat(rows(common)).as(common).noneMatch(row -> row.contains("Aa Holdings"));
    }
    assertThat(rows("holdings+inc")).hasSize(2).allMatch(row -> row.contains("Zinc"));
  }

  private List<String> rows(String query) {
    return fixture.console().get("search?q=" + query).rows();
  }
}
