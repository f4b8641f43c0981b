package dev.dunlin.imports.row;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dunlin.imports.sheet.CsvSheet;
import dev.dunlin.imports.sheet.FileLimits;
import dev.dunlin.imports.sheet.JsonLinesSheet;
import dev.dunlin.imports.sheet.Line;
import dev.dunlin.imports.sheet.Sheet;
import dev.dunlin.imports.sheet.TextEncoding;
import dev.dunlin.imports.sheet.Workbook;
import dev.dunlin.platform.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table in a file: its header, wherever that is, and the rows of data below it. */
public final class FileTable implements Closeable {
  /** How a file was saved: as csv, tsv, xlsx or jsonl. */
  public record FileFormat(
      String type, @Nullable String encoding, @Nullable String separator, @Nullable String sheet) {}

  private interface Opener {
    Sheet open() throws IOException;
  }

  /** One way to read the file, and the header that it gives. */
  private record Reading(FileFormat format, Opener opener, Header header, int headerLine) {}

  private static final int HEADER_WITHIN_LINES = 50;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");
  private static final Pattern FIGURE = Pattern.compile("\\P{L}*");

  private final Reading reading;
  private final @Nullable Workbook book;
  private @Nullable Sheet sheet;

  private FileTable(Reading reading, @Nullable Workbook book) {
    this.reading = reading;
    this.book = book;
  }

  /** Refuses a file that is too large, or in which no table can be found. */
  public static FileTable open(Path file, ImportOptions options) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(4), ISO_8859_1);
    }
    if (start.isEmpty()) {
      throw FileLimits.unreadable("The file is empty. Send it as the request's body.");
    }
    if (start.equals("\320\317\021\340") || start.equals("%PDF") || start.startsWith("\037\213")) {
      throw FileLimits.unreadable(
          "The file is an old or password-protected workbook, a PDF or gzip. Save it as xlsx or CSV.");
    }
    if (!start.equals("PK\3\4")) {
      return new FileTable(text(file, options), null);
    }
    Workbook book = Workbook.open(file);
    try {
      return new FileTable(sheetOf(book, options), book);
    } catch (IOException | RuntimeException failure) {
      book.close();
      throw failure;
    }
  }

  public Header header() {
    return reading.header();
  }

  public FileFormat format() {
    return reading.format();
  }

  /** The next row of data; after the last, null, and then the first again. */
  public @Nullable Line next() throws IOException {
    Sheet open = sheet == null ? reading.opener().open() : sheet;
    sheet = open;
    for (Line line = open.next(); line != null; line = open.next()) {
      if (line.number() > reading.headerLine() && isData(line)) {
        return line;
      }
    }
    open.close();
    sheet = null;
    return null;
  }

  @Override
  public void close() throws IOException {
    try (book) {
      if (sheet != null) {
        sheet.close();
      }
    }
  }

  /** Not an empty row, a row of totals, a code fence, or the header again. */
  private boolean isData(Line line) {
    List<String> values = line.texts().stream().filter(text -> !text.isEmpty()).toList();
    if (values.isEmpty()
        || values.equals(List.of("```"))
        || line.texts().equals(header().names())) {
      return false;
    }
    return values.stream().noneMatch(text -> TOTAL.matcher(text).matches())
        || values.stream().filter(text -> !FIGURE.matcher(text).matches()).count() > 1;
  }

  private static Reading text(Path file, ImportOptions options) throws IOException {
    Charset charset = TextEncoding.of(file, options.charset());
    Map<FileFormat, Opener> ways = new LinkedHashMap<>();
    if (JsonLinesSheet.suits(file, charset)) {
      ways.put(
          new FileFormat("jsonl", charset.name(), null, null),
          () -> new JsonLinesSheet(file, charset));
    } else {
      for (String separator : List.of(",", ";", "\t", "|")) {
        ways.put(
            new FileFormat(separator.equals("\t") ? "tsv" : "csv", charset.name(), separator, null),
            () -> new CsvSheet(file, charset, separator.charAt(0)));
      }
    }
    return best(ways, options.kind()).get(0);
  }

  private static Reading sheetOf(Workbook book, ImportOptions options) throws IOException {
    Map<FileFormat, Opener> ways = new LinkedHashMap<>();
    for (String name : book.sheetNames()) {
      if (options.sheet() == null || name.equalsIgnoreCase(options.sheet())) {
        ways.put(new FileFormat("xlsx", null, null, name), () -> book.sheet(name));
      }
    }
    if (ways.isEmpty() && options.sheet() != null) {
      throw Refusal.invalid(
          "sheet", "must be one of the workbook's: " + String.join(", ", book.sheetNames()));
    }
    List<Reading> best = best(ways, options.kind());
    List<Reading> named =
        best.stream()
            .filter(one -> options.kind().name().equalsIgnoreCase(one.format().sheet()))
            .toList();
    if (best.size() > 1 && named.isEmpty()) {
      throw Refusal.invalid(
          "sheet",
          "is needed, since more than one has such a table: "
              + best.stream().map(one -> one.format().sheet()).collect(Collectors.joining(", ")));
    }
    return (named.isEmpty() ? best : named).get(0);
  }

  /** The readings whose header has at least half the known columns of the best, that one first. */
  private static List<Reading> best(Map<FileFormat, Opener> ways, ImportKind kind)
      throws IOException {
    List<Reading> readings = new ArrayList<>();
    List<Refusal> failures = new ArrayList<>();
    for (Map.Entry<FileFormat, Opener> way : ways.entrySet()) {
      Reading found = null;
      try (Sheet sheet = way.getValue().open()) {
        Line line;
        for (int i = 0; i < HEADER_WITHIN_LINES && (line = sheet.next()) != null; i++) {
          Header header = new Header(line.texts(), kind);
          if (header.score() > (found == null ? 0 : found.header().score())) {
            found = new Reading(way.getKey(), way.getValue(), header, line.number());
          }
        }
      } catch (Refusal unreadable) {
        // It may only be the wrong separator. If it is the right one, reading the rows says so
        // again.
        failures.add(unreadable);
      }
      Optional.ofNullable(found).ifPresent(readings::add);
    }
    if (readings.isEmpty()) {
      throw !failures.isEmpty() && failures.size() == ways.size()
          ? failures.get(0)
          : FileLimits.unreadable(
              "No header was found in the first 50 rows. One column must be named email, external_id, customer_id or name.");
    }
    readings.sort(Comparator.comparing(one -> -one.header().score()));
    Header best = readings.get(0).header();
    best.refuseRepeats();
    return readings.stream().filter(one -> one.header().score() * 2 > best.score()).toList();
  }
}
