package dev.dunlin.web.transport;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/** Holds one thread's blocking reads or writes to an {@link Allowance}. */
final class Pace {
  /** A read or a write, which returns how many bytes it has moved. */
  interface Transfer {
    int run() throws IOException;
  }

  private final Allowance allowance;
  private final ClientConnection connection;
  private final Deadlines deadlines;
  private @Nullable Thread blocked;
  private boolean isLate;

  Pace(Allowance allowance, ClientConnection connection, Deadlines deadlines) {
    this.allowance = allowance;
    this.connection = connection;
    this.deadlines = deadlines;
  }

  /** Throws a {@link SocketTimeoutException} from the moment that the client is too slow. */
  int keep(Transfer transfer) throws IOException {
    requireInTime();
    long began = System.nanoTime();
    Deadlines.Deadline deadline = begin();
    int bytes = 0;
    try {
      bytes = transfer.run();
    } catch (InterruptedIOException timedOut) {
      miss();
    } finally {
      deadline.cancel();
      end();
    }
    allowance.spend(System.nanoTime() - began, Math.max(bytes, 0));
    requireInTime();
    return bytes;
  }

  synchronized boolean isLate() {
    return isLate || allowance.isUsedUp();
  }

  private void requireInTime() throws SocketTimeoutException {
    if (isLate()) {
      throw new SocketTimeoutException("The client is too slow");
    }
  }

  private synchronized Deadlines.Deadline begin() {
    blocked = Thread.currentThread();
    return deadlines.after(allowance.left(), this::miss);
  }

  private synchronized void miss() {
    if (blocked != null) {
      isLate = true;
      connection.wake(blocked);
    }
  }

  private synchronized void end() {
    blocked = null;
    if (isLate) {
      Thread.interrupted();
    }
  }
}
