package dev.dunlin.driver;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketAddress;
import java.time.Duration;

/** A connection to the database that knows how long it has been waiting in a read or a write. */
final class WatchedSocket extends Socket {
  private final FreezeWatch watch;
  private volatile long waitingSinceNanos;
  private volatile boolean isWaiting;

  WatchedSocket(FreezeWatch watch) {
    this.watch = watch;
  }

  boolean hasWaited(Duration time) {
    return isWaiting && System.nanoTime() - waitingSinceNanos >= time.toNanos();
  }

  @Override
  public void connect(SocketAddress address, int timeoutMillis) throws IOException {
    super.connect(address, timeoutMillis);
    watch.add(this);
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new FilterInputStream(super.getInputStream()) {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        beginWaiting();
        try {
          return in.read(buffer, offset, length);
        } finally {
          isWaiting = false;
        }
      }
    };
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(super.getOutputStream()) {
      @Override
      public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        beginWaiting();
        try {
          out.write(bytes, offset, length);
        } finally {
          isWaiting = false;
        }
      }
    };
  }

  private void beginWaiting() {
    waitingSinceNanos = System.nanoTime();
    isWaiting = true;
  }
}
