package dev.dunlin.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
  @TempDir Path directory;

  @Test
  void findsTheInnermostCause() throws IOException {
    LogFile log =
        logOf(
            """
            ERROR Failed to start: jakarta.ejb.EJBException
            Caused by: java.lang.IllegalStateException: wrapped
            \tat dev.dunlin.Startup.run(Startup.java:1)
            Caused by: java.sql.SQLException: permission denied
            \t... 3 more
            """);

    assertThat(log.rootCause()).contains("java.sql.SQLException: permission denied");
  }

  @Test
  void keepsTheLastRunApartFromThisOne() throws IOException {
    LogFile log = logOf("Caused by: an old fault");

    log.rotate();

    assertThat(log.rootCause()).isEmpty();
    assertThat(directory.resolve("server.log.1")).hasContent("Caused by: an old fault");
  }

  private LogFile logOf(String text) throws IOException {
    return new LogFile(Files.writeString(directory.resolve("server.log"), text));
  }
}
