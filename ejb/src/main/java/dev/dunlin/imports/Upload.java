package dev.dunlin.imports;

import dev.dunlin.imports.sheet.FileLimits;
import dev.dunlin.platform.Digests;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** A file that has arrived, kept on disk until it is closed. */
public record Upload(Path file, long size, String sha256) implements Closeable {

  /** Refuses a file beyond the limit without reading on. */
  public static Upload of(InputStream body) throws IOException {
    Path file = Files.createTempFile("dunlin-upload", null);
    MessageDigest digest = Digests.sha256();
    try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file), digest)) {
      byte[] buffer = new byte[64 * 1024];
      long size = 0;
      for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
        size += count;
        if (size > FileLimits.MAX_BYTES) {
          throw FileLimits.tooLarge();
        }
        out.write(buffer, 0, count);
      }
      return new Upload(file, size, HexFormat.of().formatHex(digest.digest()));
    } catch (IOException | RuntimeException failure) {
      Files.delete(file);
      throw failure;
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
