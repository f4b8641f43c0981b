package dev.dunlin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private final StringWriter errors = new StringWriter();

  @ParameterizedTest
  @CsvSource({"--port, 0", "--port, 65536", "--port, http", "--server, tomcat"})
  void namesTheOptionWithABadValue(String option, String value) {
    assertThat(execute("run", option, value)).isEqualTo(2);
    assertThat(errors.toString()).startsWith("Invalid value for option '" + option + "'");
  }

  @Test
  void explainsAFailureWithoutAStackTrace(@TempDir Path empty) {
    assertThat(execute("receive", "--data", empty.toString())).isEqualTo(1);
    assertThat(errors.toString()).contains("Start Dunlin with ./dunlin run").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "listen --forward-to ftp://127.0.0.1, 2, not an http or https URL",
    "fetch --platform darwin-amd64, 2, --platform needs --to",
    "resend ../customers, 2, must be an event's id",
    "trigger invoice.paid --url 127.0.0.1:22499, 1, Give --api-key",
    "trigger invoice.paid --url 127.0.0.1:22499 --api-key op_1, 1, must be an account's"
  })
  void refusesBeforeItCallsAnything(String arguments, int exitCode, String cause) {
    assertThat(execute(arguments.split(" "))).isEqualTo(exitCode);
    assertThat(errors.toString()).contains(cause);
  }

  private int execute(String... arguments) {
    return Main.commandLine().setErr(new PrintWriter(errors)).execute(arguments);
  }
}
