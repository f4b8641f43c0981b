package dev.dunlin.imports.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A workbook's table of texts. It is kept on disk, since it can be nearly the whole workbook. */
final class SharedStrings implements Closeable {
  private final FileChannel texts = scratch();

  /** Where each text starts, and after them where the last ends. */
  private final FileChannel starts = scratch();

  private int count;

  SharedStrings() throws IOException {}

  void load(XmlPart part) throws IOException {
    DataOutputStream textsOut = writer(texts);
    DataOutputStream startsOut = writer(starts);
    startsOut.writeInt(0);
    for (; part.next("si"); count++) {
      textsOut.write(part.text().getBytes(UTF_8));
      startsOut.writeInt(textsOut.size());
    }
    textsOut.flush();
    startsOut.flush();
  }

  String get(int index) throws IOException {
    if (index < 0 || index >= count) {
      throw XmlPart.damaged();
    }
    ByteBuffer bounds = read(starts, (long) index * Integer.BYTES, 2 * Integer.BYTES);
    int start = bounds.getInt();
    return UTF_8.decode(read(texts, start, bounds.getInt() - start)).toString();
  }

  @Override
  public void close() throws IOException {
    try (starts) {
      texts.close();
    }
  }

  private static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new java.io.EOFException();
      }
    }
    return bytes.flip();
  }

  private static DataOutputStream writer(FileChannel file) {
    return new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
  }

  private static FileChannel scratch() throws IOException {
    return FileChannel.open(
        Files.createTempFile("dunlin-strings", null),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
