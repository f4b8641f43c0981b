package dev.dunlin.platform.memory;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that wait for their reader. Many wait in a temporary file, so that a slow client holds
 * little of the heap. Closing empties it, and it can then be filled again.
 */
public final class Spool extends OutputStream {
  static final int ANSWER_BYTES_IN_MEMORY = 512 * 1024;

  /** A node keeps a thousand unfinished bodies. */
  private static final int BODY_BYTES_IN_MEMORY = 32 * 1024;

  private final int bytesInMemory;
  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long size;

  private Spool(int bytesInMemory) {
    this.bytesInMemory = bytesInMemory;
  }

  public static Spool forAnswer() {
    return new Spool(ANSWER_BYTES_IN_MEMORY);
  }

  public static Spool forBody() {
    return new Spool(BODY_BYTES_IN_MEMORY);
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (memory.size() == bytesInMemory) {
        spill();
      }
      int part = Math.min(length - done, bytesInMemory - memory.size());
      memory.write(bytes, offset + done, part);
      done += part;
    }
    size += length;
  }

  public long size() {
    return size;
  }

  /** Reads from the start. Closing the stream leaves the bytes to be read again. */
  public InputStream open() throws IOException {
    if (file == null) {
      return new ByteArrayInputStream(memory.toByteArray());
    }
    return new BufferedInputStream(Channels.newInputStream(spill().position(0))) {
      @Override
      public void close() {}
    };
  }

  public void sendTo(OutputStream out) throws IOException {
    if (file == null) {
      memory.writeTo(out);
    } else {
      open().transferTo(out);
    }
  }

  @Override
  public void close() {
    memory.reset();
    size = 0;
    FileChannel open = file;
    file = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private FileChannel spill() throws IOException {
    if (file == null) {
      file = FileChannel.open(Files.createTempFile("dunlin", null), READ, WRITE, DELETE_ON_CLOSE);
    }
    memory.writeTo(Channels.newOutputStream(file.position(file.size())));
    memory.reset();
    return file;
  }
}
