package dev.dunlin.bench.harness;

/** A benchmark whose work came out wrong reports no figure. */
public final class Check {
  private Check() {}

  public static void equal(String what, Object expected, Object actual) {
    if (!expected.toString().equals(actual.toString())) {
      throw new IllegalStateException(what + ": expected " + expected + ", found " + actual);
    }
  }
}
