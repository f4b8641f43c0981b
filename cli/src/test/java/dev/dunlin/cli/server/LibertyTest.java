package dev.dunlin.cli.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibertyTest {
  @Test
  void refusesAPathWhereTheMigrationsWouldNotBeFound(@TempDir Path root) {
    Downloads downloads = new Downloads(new Checkout(root, root.resolve("dunlin.ear")));

    assertThatThrownBy(() -> Liberty.install(downloads, root.resolve("my data"), "dunlin"))
        .hasMessageContainingAll("my data", "--data");
  }
}
