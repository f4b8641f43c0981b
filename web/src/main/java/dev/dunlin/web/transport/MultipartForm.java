package dev.dunlin.web.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.memory.Spool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A form with files, as RFC 7578 has it. The servers' own parsers read straight from the
 * connection, where no deadline reaches them.
 */
public final class MultipartForm implements Closeable {
  private static final long MAX_BYTES = 201L * 1024 * 1024;
  private static final int MAX_FILES = 8;
  private static final Pattern BOUNDARY =
      Pattern.compile("(?i);\\s*boundary=\"?([\\x20-\\x7e&&[^\";]]{1,70})");
  private static final Pattern DISPOSITION = Pattern.compile("(?imd)^content-disposition:(.*)");
  private static final Pattern PARAMETER =
      Pattern.compile(";\\s*+([\\w*]++)=(?:\"([^\"]*+)\"|([^;\\s]*+))");

  private final Map<String, List<String>> fields = new LinkedHashMap<>();
  private final Map<String, Spool> files = new HashMap<>();
  private final List<Spool> spools = new ArrayList<>();
  private final InputStream in;
  private final byte[] buffer = new byte[32 * 1024];
  private int position;
  private int limit;
  private long size;
  private long textSize;

  /** Takes the bytes of one part. */
  private interface Sink {
    void write(byte[] bytes, int offset, int length) throws IOException;
  }

  private MultipartForm(InputStream in) {
    this.in = in;
  }

  /** Throws an {@link IOException} for a form that is malformed, cut off or too large. */
  public static MultipartForm read(String contentType, InputStream body) throws IOException {
    Matcher boundary = BOUNDARY.matcher(contentType);
    if (!boundary.find()) {
      throw new IOException("The form has no boundary");
    }
    // With this, the first boundary follows a line break as all others do.
    MultipartForm form =
        new MultipartForm(
            new SequenceInputStream(new ByteArrayInputStream(new byte[] {'\r', '\n'}), body));
    try {
      form.readParts("\r\n--" + boundary.group(1).strip());
      return form;
    } catch (IOException | RuntimeException failure) {
      form.close();
      throw failure;
    }
  }

  public Map<String, List<String>> fields() {
    return fields;
  }

  /** The file that was chosen in a field, if one was. */
  public Optional<Spool> file(String field) {
    return Optional.ofNullable(files.get(field));
  }

  @Override
  public void close() {
    spools.forEach(Spool::close);
  }

  private void readParts(String delimiter) throws IOException {
    textUpTo(delimiter);
    while (!isAtLastBoundary()) {
      Map<String, String> part = disposition(textUpTo("\r\n\r\n"));
      String name = part.getOrDefault("name", "");
      String fileName = part.get("filename");
      if (fileName == null) {
        fields.computeIfAbsent(name, same -> new ArrayList<>()).add(textUpTo(delimiter));
        continue;
      }
      if (spools.size() == MAX_FILES) {
        throw new IOException("The form has too many files");
      }
      Spool file = Spool.forBody();
      spools.add(file);
      copyUpTo(delimiter, file::write);
      if (!fileName.isEmpty()) {
        files.putIfAbsent(name, file);
      }
    }
  }

  private static Map<String, String> disposition(String headers) throws IOException {
    Matcher header = DISPOSITION.matcher(headers);
    if (!header.find()) {
      throw new IOException("A part of the form has no name");
    }
    Map<String, String> parameters = new HashMap<>();
    for (Matcher found = PARAMETER.matcher(header.group(1)); found.find(); ) {
      parameters.putIfAbsent(
          found.group(1).toLowerCase(Locale.ROOT),
          requireNonNullElse(found.group(2), found.group(3)));
    }
    return parameters;
  }

  private boolean isAtLastBoundary() throws IOException {
    require(2);
    return buffer[position] == '-' && buffer[position + 1] == '-';
  }

  /** All text of a form together, its parts' headers too, has the limit of an ordinary body. */
  private String textUpTo(String delimiter) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    copyUpTo(
        delimiter,
        (bytes, offset, length) -> {
          textSize += length;
          if (textSize > Exchange.MAX_BODY_BYTES) {
            throw Exchange.tooLarge();
          }
          text.write(bytes, offset, length);
        });
    return text.toString(UTF_8);
  }

  private void copyUpTo(String delimiter, Sink sink) throws IOException {
    byte[] end = delimiter.getBytes(ISO_8859_1);
    while (true) {
      require(end.length);
      int at = position;
      while (at + end.length <= limit
          && !(buffer[at] == end[0]
              && Arrays.equals(buffer, at, at + end.length, end, 0, end.length))) {
        at++;
      }
      sink.write(buffer, position, at - position);
      position = at;
      if (at + end.length <= limit) {
        position += end.length;
        return;
      }
    }
  }

  private void require(int bytes) throws IOException {
    while (limit - position < bytes) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      int count = in.read(buffer, limit, buffer.length - limit);
      size += count;
      if (count < 0 || size > MAX_BYTES) {
        throw new IOException("The form is cut off, or too large");
      }
      limit += count;
    }
  }
}
