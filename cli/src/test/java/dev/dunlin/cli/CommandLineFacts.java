package dev.dunlin.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What a script can rely on in the command line, as one fact a line. An addition adds lines. */
final class CommandLineFacts {
  static final Path RELEASES = Path.of("../ear/src/test/releases");
  static final String FILE = "command-line.txt";
  private static final String COMMAND = ": command";
  private static final String REQUIRED = ": required";

  private final List<String> facts = new ArrayList<>();

  private CommandLineFacts() {}

  static List<String> of(CommandLine root) {
    CommandLineFacts all = new CommandLineFacts();
    all.command(root.getCommandName(), root.getCommandSpec());
    return all.facts.stream().sorted().toList();
  }

  /** The released facts that do not hold, and the arguments that a released command newly needs. */
  static List<String> breaks(List<String> released, List<String> current) {
    Stream<String> gone = released.stream().filter(fact -> !current.contains(fact));
    Stream<String> demanded =
        current.stream()
            .filter(fact -> fact.endsWith(REQUIRED) && !released.contains(fact))
            .filter(fact -> released.contains(fact.replaceFirst(" \\S+" + REQUIRED, COMMAND)));
    return Stream.concat(gone.map(fact -> "lost " + fact), demanded.map(fact -> "new " + fact))
        .toList();
  }

  private void command(String name, CommandSpec command) {
    facts.add(name + COMMAND);
    boolean anyCase = command.parser().caseInsensitiveEnumValuesAllowed();
    for (OptionSpec option : command.options()) {
      for (String optionName : option.names()) {
        argument(name + " " + optionName, option, anyCase);
      }
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      argument(name + " #" + parameter.index(), parameter, anyCase);
    }
    command.subcommands().forEach((sub, line) -> command(name + " " + sub, line.getCommandSpec()));
  }

  private void argument(String name, ArgSpec argument, boolean anyCase) {
    Class<?> type = argument.auxiliaryTypes()[0];
    facts.add(
        "%s: arity %s, type %s%s%s, default '%s'"
            .formatted(
                name,
                argument.arity(),
                argument.isMultiValue() ? "list of " : "",
                // An enum's class is Dunlin's own, and may be renamed.
                type.isEnum() ? "choice" : type.getSimpleName(),
                argument.splitRegex().isEmpty() ? "" : " split at '" + argument.splitRegex() + "'",
                // Not interpolated, so that it names an environment variable and not its value.
                argument.defaultValueString(false)));
    if (argument.required()) {
      facts.add(name + REQUIRED);
    }
    if (type.isEnum()) {
      for (Object choice : type.getEnumConstants()) {
        facts.add(name + ": takes " + choice);
        if (anyCase) {
          facts.add(name + ": takes " + choice.toString().toLowerCase(Locale.ROOT));
        }
      }
    }
  }
}
