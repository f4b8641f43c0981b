package dev.dunlin.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Runs a command until Ctrl-C or SIGTERM. The signal interrupts the command and waits for it, so
 * that ordinary try-with-resources blocks do all the cleaning up, however far it had come.
 */
final class Foreground {
  private static final int SECONDS_TO_CLEAN_UP = 120;

  interface Task {
    void run() throws IOException, InterruptedException;
  }

  private final Thread worker = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean signalled;

  private Foreground() {}

  static void run(Task task) throws IOException {
    new Foreground().runUntilSignal(task);
  }

  private void runUntilSignal(Task task) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    try {
      task.run();
    } catch (InterruptedException stopped) {
      System.out.println("Stopped");
    } catch (IOException | UncheckedIOException failure) {
      // An interrupt that lands in the middle of I/O comes out as one of these.
      if (!signalled) {
        throw failure;
      }
    } finally {
      finished.countDown();
    }
  }

  private void stop() {
    if (finished.getCount() == 0) {
      return;
    }
    System.out.println("Stopping");
    signalled = true;
    worker.interrupt();
    try {
      if (!finished.await(SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS)) {
        System.err.println("Not everything has stopped. The next start stops what is left.");
      }
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
  }
}
