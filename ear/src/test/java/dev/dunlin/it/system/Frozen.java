package dev.dunlin.it.system;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Processes that a test has stopped with SIGSTOP, until this is closed. */
final class Frozen implements AutoCloseable {
  private final List<Long> pids = new ArrayList<>();

  private Frozen() {}

  /** The parent first, so that it starts no other child meanwhile. */
  static Frozen withItsChildren(long pid) throws IOException {
    Frozen frozen = new Frozen();
    frozen.pids.add(pid);
    frozen.signal("STOP");
    ProcessHandle.of(pid).orElseThrow().children().forEach(child -> frozen.pids.add(child.pid()));
    frozen.signal("STOP");
    return frozen;
  }

  @Override
  public void close() throws IOException {
    signal("CONT");
  }

  private void signal(String name) throws IOException {
    String all = pids.stream().map(String::valueOf).collect(Collectors.joining(" "));
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + all).start().onExit().join();
  }
}
