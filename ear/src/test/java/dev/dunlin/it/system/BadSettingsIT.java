package dev.dunlin.it.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.launcher.DunlinProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class BadSettingsIT {
  @TempDir Path directory;

  @Test
  void aStartNamesEveryBadSettingAndAMisspeltOneButNoValue() throws Exception {
    Map<String, String> environment =
        Map.of(
            "DUNLIN_LOG_FORMAT", "json",
            "DUNLIN_RETENTION_DAYS", "0",
            "DUNLIN_OTLP_ENDPOINT", "user:a-secret@collector",
            "DUNLIN_PUBLIC_ULR", "https://billing.example.com");
    Path data = directory.resolve("data");
    List<String> run =
        List.of(
            "run",
            "--no-sample",
            "--port",
            String.valueOf(Ports.anyFree()),
            "--data",
            data.toString());

    try (DunlinProcess dunlin = new DunlinProcess(directory, run, environment)) {
      assertThat(dunlin.awaitExit()).isEqualTo(1);
      assertThat(dunlin.output())
          .contains(
              "(DUNLIN_RETENTION_DAYS) must be a whole number above 0.",
              "(DUNLIN_OTLP_ENDPOINT) must be an http or https URL",
              "DUNLIN_PUBLIC_ULR is not a setting, and is ignored. The nearest is DUNLIN_PUBLIC_URL.")
          .doesNotContain("a-secret", "{\"");
    }
    assertThat(Files.readString(data.resolve("logs/server.log")))
        .contains("{\"timestamp\"")
        .doesNotContain("a-secret");
  }

  @Test
  void aSettingThatTheServerItselfReadsIsRefusedBeforeItStarts() throws Exception {
    List<String> run = List.of("run", "--data", directory.resolve("data").toString());

    try (DunlinProcess dunlin =
        new DunlinProcess(directory, run, Map.of("DUNLIN_DB_POOL_SIZE", "many"))) {
      assertThat(dunlin.awaitExit()).isEqualTo(1);
      assertThat(dunlin.output()).contains("DUNLIN_DB_POOL_SIZE must be a whole number above 0");
    }
  }
}
