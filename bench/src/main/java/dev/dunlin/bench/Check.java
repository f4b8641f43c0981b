package dev.dunlin.bench;

/** A benchmark whose work came out wrong reports no figure. */
final class Check {
  private Check() {}

  static void equal(String what, Object expected, Object actual) {
    if (!expected.toString().equals(actual.toString())) {
      throw new IllegalStateException(what + ": expected " + expected + ", found " + actual);
    }
  }
}
