package dev.dunlin.cli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostgresBinariesTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, false, linux-amd64",
    "Linux, aarch64, true, linux-arm64v8-alpine",
    "Mac OS X, x86_64, false, darwin-amd64",
    "Mac OS X, aarch64, false, darwin-arm64v8"
  })
  void namesTheBuildForAMachine(String os, String architecture, boolean alpine, String platform) {
    assertThat(PostgresBinaries.platform(os, architecture, alpine)).isEqualTo(platform);
  }

  @ParameterizedTest
  @CsvSource({
    "linux-amd64",
    "linux-arm64v8",
    "linux-amd64-alpine",
    "darwin-amd64",
    "darwin-arm64v8"
  })
  void pinsOneMajorVersionForEveryPlatform(String platform) {
    assertThat(PostgresBinaries.artifactFor(platform).version()).startsWith("17.");
    assertThat(PostgresBinaries.artifactFor(platform).sha256()).matches("[0-9a-f]{64}");
  }

  @Test
  void pointsToAnOwnDatabaseWhereThereIsNoBuild() {
    assertThatThrownBy(() -> PostgresBinaries.platform("Linux", "riscv64", false))
        .hasMessageContainingAll("riscv64", "--db");
    assertThatThrownBy(() -> PostgresBinaries.artifactFor("linux-arm64v8-alpine"))
        .hasMessageContainingAll("linux-arm64v8-alpine", "--db");
  }
}
