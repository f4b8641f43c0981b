package dev.dunlin.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** A parser of outside input, with what must hold of it whatever that input is. */
public interface FuzzTarget {

  /** Inputs for the fuzzer to start from. */
  List<String> seeds();

  /**
   * Throws if the parser does what it must not, which includes throwing anything but its refusal.
   */
  void check(byte[] input);

  static String text(byte[] input) {
    return new String(input, UTF_8);
  }
}
