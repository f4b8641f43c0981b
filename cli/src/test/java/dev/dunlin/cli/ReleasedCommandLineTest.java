package dev.dunlin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line only grows. See docs/contribute/releases.md. */
class ReleasedCommandLineTest {
  private static final OptionSpec REQUIRED =
      OptionSpec.builder("--needed").type(String.class).required(true).build();

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(CommandLineFacts.RELEASES)) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyCommandAndOptionOfAReleaseIsAsItWas(Path release) throws IOException {
    List<String> released = Files.readAllLines(release.resolve(CommandLineFacts.FILE));

    assertThat(released).isNotEmpty();
    assertThat(CommandLineFacts.breaks(released, CommandLineFacts.of(Main.commandLine())))
        .isEmpty();
  }

  @Test
  void anOptionalOptionOrAWholeCommandMayBeAdded() {
    assertThat(breaksOf(run -> run.addOption(OptionSpec.builder("--extra").build()))).isEmpty();
    assertThat(
            breaksOf(
                run ->
                    run.parent()
                        .addSubcommand(
                            "extra", CommandSpec.create().addOption(REQUIRED.toBuilder().build()))))
        .isEmpty();
  }

  @Test
  void aRemovedOptionIsABreak() {
    assertThat(breaksOf(run -> run.remove(run.findOption("--no-sample"))))
        .containsExactly("lost dunlin run --no-sample: arity 0, type boolean, default 'false'");
  }

  @Test
  void anotherDefaultIsABreak() {
    assertThat(
            breaksOf(
                run -> {
                  OptionSpec port = run.findOption("--port");
                  run.remove(port).addOption(port.toBuilder().defaultValue("8081").build());
                }))
        .containsExactly("lost dunlin run --port: arity 1, type int, default '8080'");
  }

  @Test
  void aNewRequiredOptionIsABreak() {
    assertThat(breaksOf(run -> run.addOption(REQUIRED.toBuilder().build())))
        .containsExactly("new dunlin run --needed: required");
  }

  private static List<String> breaksOf(Consumer<CommandSpec> changeToRun) {
    CommandLine changed = Main.commandLine();
    changeToRun.accept(changed.getCommandSpec().subcommands().get("run").getCommandSpec());
    return CommandLineFacts.breaks(
        CommandLineFacts.of(Main.commandLine()), CommandLineFacts.of(changed));
  }
}
