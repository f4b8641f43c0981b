package dev.dunlin.imports.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a text file. */
public final class TextEncoding {
  private static final int SAMPLE_LINES = 2000;
  private static final int SAMPLE_LINE_BYTES = 2000;

  private TextEncoding() {}

  /** A byte-order mark wins over the encoding that is asked for, and that over detection. */
  public static Charset of(Path file, @Nullable Charset asked) throws IOException {
    String head;
    try (InputStream in = Files.newInputStream(file)) {
      head = new String(in.readNBytes(64), ISO_8859_1);
    }
    Charset known = marked(head).orElse(asked);
    if (known == null) {
      known = unmarkedUtf16(head).orElse(null);
    }
    if (known == null) {
      return isValid(file, UTF_8) ? UTF_8 : CodePages.choose(linesBeyondAscii(file));
    }
    if (!isValid(file, known)) {
      throw Refusal.invalid(
          "encoding", "is " + known + ", but the file has bytes that are not " + known);
    }
    return known;
  }

  private static Optional<Charset> marked(String head) {
    if (head.startsWith("\357\273\277")) {
      return Optional.of(UTF_8);
    }
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    return head.startsWith("\377\376") || head.startsWith("\376\377")
        ? Optional.of(StandardCharsets.UTF_16)
        : Optional.empty();
  }

  private static Optional<Charset> unmarkedUtf16(String head) {
    if (head.matches("(?s)([^\\x00]\\x00){3}.*")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return head.matches("(?s)(\\x00[^\\x00]){3}.*")
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  private static boolean isValid(Path file, Charset charset) throws IOException {
    try (var reader = Files.newBufferedReader(file, charset)) {
      reader.transferTo(java.io.Writer.nullWriter());
      return true;
    } catch (CharacterCodingException invalid) {
      return false;
    }
  }

  /** By line number. A very long line is left out, since cutting it could split a character. */
  private static Map<Integer, byte[]> linesBeyondAscii(Path file) throws IOException {
    Map<Integer, byte[]> lines = new TreeMap<>();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      byte[] line = new byte[SAMPLE_LINE_BYTES];
      int length = 0;
      int number = 1;
      boolean beyondAscii = false;
      for (int next = 0, last = 0; next >= 0 && lines.size() < SAMPLE_LINES; last = next) {
        next = in.read();
        if (next < 0 || next == '\n' || next == '\r') {
          if (beyondAscii && length < line.length) {
            lines.put(number, Arrays.copyOf(line, length));
          }
          number += next == '\n' && last == '\r' ? 0 : 1;
          length = 0;
          beyondAscii = false;
        } else if (length < line.length) {
          line[length++] = (byte) next;
          beyondAscii |= next > 127;
        }
      }
    }
    return lines;
  }
}
