package dev.dunlin.fuzz.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.fuzz.FuzzTarget;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the targets true to their parsers between fuzzing runs. It makes up no input. */
class SeedsTest {

  static Stream<FuzzTarget> targets() {
    return Fuzz.TARGETS.values().stream().map(Supplier::get);
  }

  @ParameterizedTest
  @MethodSource("targets")
  void whatATargetAssertsHoldsOfItsSeeds(FuzzTarget target) {
    target.seeds().forEach(seed -> target.check(seed.getBytes(UTF_8)));
  }
}
