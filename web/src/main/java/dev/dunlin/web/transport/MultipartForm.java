package dev.dunlin.web.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.memory.Spool;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.fileupload.MultipartStream;
import org.apache.commons.fileupload.ParameterParser;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.output.ProxyOutputStream;

/**
 * A form with files, as RFC 7578 has it. The servers' own parsers read straight from the
 * connection, where no deadline reaches them.
 */
public final class MultipartForm implements Closeable {
  private static final long MAX_BYTES = 201L * 1024 * 1024;
  private static final int MAX_FILES = 8;
  private static final int BUFFER_BYTES = 32 * 1024;
  private static final int MAX_PART_HEADER_BYTES = 10 * 1024;
  private static final Pattern DISPOSITION = Pattern.compile("(?imd)^content-disposition:(.*)");

  private final Map<String, List<String>> fields = new LinkedHashMap<>();
  private final Map<String, Spool> files = new HashMap<>();
  private final List<Spool> spools = new ArrayList<>();
  private long textSize;

  private MultipartForm() {}

  /** Throws an {@link IOException} for a form that is malformed, cut off or too large. */
  public static MultipartForm read(String contentType, InputStream body) throws IOException {
    String boundary = parameters(contentType).get("boundary");
    if (boundary == null || boundary.length() > 70) {
      throw new IOException("The form has no boundary");
    }
    MultipartStream parts =
        new MultipartStream(
            BoundedInputStream.builder().setInputStream(body).setMaxCount(MAX_BYTES).get(),
            boundary.getBytes(ISO_8859_1),
            BUFFER_BYTES,
            null);
    parts.setHeaderEncoding(UTF_8.name());
    parts.setPartHeaderSizeMax(MAX_PART_HEADER_BYTES);
    MultipartForm form = new MultipartForm();
    try {
      if (!parts.skipPreamble()) {
        throw new IOException("The form has no parts");
      }
      do {
        form.readPart(parts);
      } while (parts.readBoundary());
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

  private void readPart(MultipartStream parts) throws IOException {
    String headers = parts.readHeaders();
    countText(headers.length());
    Matcher disposition = DISPOSITION.matcher(headers);
    if (!disposition.find()) {
      throw new IOException("A part of the form has no name");
    }
    Map<String, String> part = parameters(disposition.group(1));
    String name = requireNonNullElse(part.get("name"), "");
    if (!part.containsKey("filename")) {
      fields.computeIfAbsent(name, same -> new ArrayList<>()).add(readText(parts));
      return;
    }
    if (spools.size() == MAX_FILES) {
      throw new IOException("The form has too many files");
    }
    Spool file = Spool.forBody();
    spools.add(file);
    parts.readBodyData(file);
    // A browser sends a field in which no file was chosen with an empty name.
    if (part.get("filename") != null) {
      files.putIfAbsent(name, file);
    }
  }

  private String readText(MultipartStream parts) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    parts.readBodyData(
        new ProxyOutputStream(text) {
          @Override
          protected void beforeWrite(int bytes) throws IOException {
            countText(bytes);
          }
        });
    return text.toString(UTF_8);
  }

  /** All text of a form together, its parts' headers too, has the limit of an ordinary body. */
  private void countText(int bytes) throws IOException {
    textSize += bytes;
    if (textSize > Exchange.MAX_BODY_BYTES) {
      throw Exchange.tooLarge();
    }
  }

  /** A parameter with an empty value is there, as null. */
  private static Map<String, String> parameters(String header) {
    ParameterParser parser = new ParameterParser();
    parser.setLowerCaseNames(true);
    return parser.parse(header, ';');
  }
}
