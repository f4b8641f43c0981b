package dev.dunlin.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JvmOptionsTest {
  @Test
  void defaultsToASmallHeapAndTheParallelCollector() {
    assertThat(JvmOptions.with(" ")).contains("-Xmx512m", "-XX:+UseParallelGC").doesNotContain("");
  }

  @Test
  void letsTheUsersOptionsWin() {
    assertThat(JvmOptions.with("-Xmx2g  -XX:+UseG1GC"))
        .endsWith("-Xmx2g", "-XX:+UseG1GC")
        .doesNotContain("-XX:+UseParallelGC");
  }
}
