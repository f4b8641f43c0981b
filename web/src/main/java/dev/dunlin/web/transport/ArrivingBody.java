package dev.dunlin.web.transport;

import dev.dunlin.platform.memory.Spool;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.CompletableFuture;

/** Takes in a body whenever some of it is there, and holds no thread in between. */
final class ArrivingBody implements ReadListener {
  /**
   * A client that sends all before it reads gets its 413 only if the rest is taken off the line.
   */
  private static final long MOST_DISCARDED_BYTES = 16L * Exchange.MAX_BODY_BYTES;

  private final ServletInputStream in;
  private final Spool spool;
  private final CompletableFuture<Arrival> arrival = new CompletableFuture<>();
  private long received;
  private boolean hasEnded;

  ArrivingBody(ServletInputStream in, Spool spool) {
    this.in = in;
    this.spool = spool;
  }

  CompletableFuture<Arrival> arrival() {
    return arrival;
  }

  @Override
  public void onDataAvailable() {
    byte[] buffer = new byte[8 * 1024];
    try {
      // WildFly reports the end of the body only after isReady has been asked.
      while (!arrival.isDone() && in.isReady() && !in.isFinished()) {
        int count = in.read(buffer);
        if (count < 0) {
          in.isReady();
          return;
        }
        if (store(buffer, count) > MOST_DISCARDED_BYTES) {
          end(Arrival.TOO_LARGE);
        }
      }
    } catch (IOException failure) {
      onError(failure);
    }
  }

  @Override
  public void onAllDataRead() {
    end(Arrival.WHOLE);
  }

  @Override
  public void onError(Throwable failure) {
    end(failure instanceof SocketTimeoutException ? Arrival.TOO_SLOW : Arrival.CUT_OFF);
  }

  /** The first end counts, and nothing is stored after it. */
  void end(Arrival how) {
    synchronized (this) {
      if (hasEnded) {
        return;
      }
      hasEnded = true;
    }
    arrival.complete(how);
  }

  private synchronized long store(byte[] bytes, int count) throws IOException {
    if (!hasEnded && received <= Exchange.MAX_BODY_BYTES) {
      spool.write(bytes, 0, count);
    }
    received += count;
    return received;
  }
}
