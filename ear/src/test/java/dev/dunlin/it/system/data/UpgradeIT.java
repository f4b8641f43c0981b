package dev.dunlin.it.system.data;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The newest fixture is opened by {@link RotateAndRestoreIT}, which spares a start. */
@Tag("system")
class UpgradeIT {
  static List<Fixture> earlierFixtures() throws IOException {
    List<Fixture> all = Fixture.all();
    return all.subList(0, all.size() - 1);
  }

  @ParameterizedTest
  @MethodSource("earlierFixtures")
  void anEarlierDatabaseOpensWholeAndBillsOn(Fixture fixture, @TempDir Path directory)
      throws Exception {
    Path data = directory.resolve("data");
    try (Postgres postgres = Postgres.embeddedIn(data)) {
      fixture.restoreInto(postgres);
    }
    try (Node node =
        new Node.Start(data, "wildfly", null, Node.keys(fixture.keys().masterKey(), "")).await()) {
      Reopened business = new Reopened(fixture, node);
      business.assertWhole();
      business.assertBillsOn("2027-05-02");
      PinnedWebhooks.assertResentAsReleased(fixture, business.shop().sandbox());
      assertThat(
              text(node.deployed().operator().post("/v1/master-keys/reseal", "{}"), "left_count"))
          .isEqualTo("0");
    }
  }
}
