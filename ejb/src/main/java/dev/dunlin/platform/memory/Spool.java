package dev.dunlin.platform.memory;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * An answer that waits for its reader. A long one waits in a temporary file, so that a slow reader
 * holds little of the heap. Closing empties it, and it can then be filled again.
 */
public final class Spool extends OutputStream {
  static final int BYTES_IN_MEMORY = 512 * 1024;

  private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
  private @Nullable FileChannel file;

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (tail.size() == BYTES_IN_MEMORY) {
        spill();
      }
      int part = Math.min(length - done, BYTES_IN_MEMORY - tail.size());
      tail.write(bytes, offset + done, part);
      done += part;
    }
  }

  public void sendTo(OutputStream out) throws IOException {
    if (file != null) {
      Channels.newInputStream(file.position(0)).transferTo(out);
    }
    tail.writeTo(out);
  }

  @Override
  public void close() throws IOException {
    tail.reset();
    FileChannel open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }

  private void spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("dunlin-answer", null), READ, WRITE, DELETE_ON_CLOSE);
    }
    tail.writeTo(Channels.newOutputStream(file));
    tail.reset();
  }
}
