package dev.dunlin.cli.host;

/** Output that is not a terminal is somebody's log, and no place for a key. */
public final class Terminal {
  private Terminal() {}

  /** The start script finds this out. */
  public static boolean isOutput() {
    return Boolean.getBoolean("launcher.terminal");
  }
}
