package dev.dunlin.cli.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PidFileTest {
  private static final Duration GRACE = Duration.ofMillis(200);

  @TempDir Path directory;
  private Process process;

  @AfterEach
  void endProcess() {
    process.destroyForcibly();
  }

  @Test
  void stopsItsProcess() throws IOException {
    PidFile pidFile = start("read line", "--in=/data");

    pidFile.stop(GRACE);

    await().until(() -> !process.isAlive());
    assertThat(pidFile.path()).doesNotExist();
  }

  @Test
  void killsAProcessThatIgnoresTheRequestToStop() throws IOException {
    PidFile pidFile = start("trap '' TERM; echo; read line", "--in=/data");
    assertThat(process.getInputStream().read()).isEqualTo('\n');

    pidFile.stop(GRACE);

    assertThat(process.onExit().join().exitValue()).isEqualTo(128 + 9);
  }

  @Test
  void sparesAnotherProcessThatHasThePid() throws IOException {
    PidFile pidFile = start("read line", "--in=/data2");

    assertThat(pidFile.isRunning()).isFalse();
    pidFile.stop(GRACE);

    assertThat(process.isAlive()).isTrue();
  }

  @Test
  void takesADamagedFileForNoProcess() throws IOException {
    PidFile pidFile = start("read line", "--in=/data");
    Files.writeString(pidFile.path(), "not a pid");

    assertThat(pidFile.isRunning()).isFalse();
  }

  private PidFile start(String script, String argument) throws IOException {
    process = new ProcessBuilder("sh", "-c", script, "sh", argument).start();
    await().until(() -> process.info().commandLine().orElse("").endsWith(argument));
    PidFile pidFile = new PidFile(directory.resolve("pid"), "--in=/data");
    pidFile.write(process.pid());
    return pidFile;
  }
}
