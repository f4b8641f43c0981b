package dev.dunlin.web.transport;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Bytes that have arrived. A few stay in memory, and more go to a file until this is closed. */
public final class Spool implements Closeable {
  private static final int MOST_IN_MEMORY = 32 * 1024;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long size;

  void write(byte[] bytes, int offset, int length) throws IOException {
    size += length;
    if (size <= MOST_IN_MEMORY) {
      memory.write(bytes, offset, length);
      return;
    }
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("dunlin-body", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      memory.writeTo(Channels.newOutputStream(file));
    }
    Channels.newOutputStream(file).write(bytes, offset, length);
  }

  long size() {
    return size;
  }

  /** Reads from the start. Closing the stream leaves the bytes to be read again. */
  public InputStream open() throws IOException {
    if (file == null) {
      return new ByteArrayInputStream(memory.toByteArray());
    }
    return new BufferedInputStream(Channels.newInputStream(file.position(0))) {
      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
