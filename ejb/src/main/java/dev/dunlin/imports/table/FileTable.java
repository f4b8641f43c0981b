package dev.dunlin.imports.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dunlin.imports.sheet.CsvSheet;
import dev.dunlin.imports.sheet.FileLimits;
import dev.dunlin.imports.sheet.JsonLinesSheet;
import dev.dunlin.imports.sheet.Sheet;
import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.sheet.TextFile;
import dev.dunlin.imports.sheet.Workbook;
import dev.dunlin.platform.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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
  private record Candidate(FileFormat format, Opener opener, Header header, int headerRow) {}

  private static final int HEADER_WITHIN_ROWS = 50;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");
  private static final Pattern NO_LETTERS = Pattern.compile("\\P{L}*");

  private static final Comparator<Header> BEST_FIRST =
      Comparator.comparingInt(Header::score)
          .thenComparingLong(header -> header.score() == 0 ? header.width() : 0)
          .reversed();

  private final Candidate table;
  private final @Nullable Workbook book;
  private @Nullable Sheet sheet;

  private FileTable(Candidate table, @Nullable Workbook book) {
    this.table = table;
    this.book = book;
  }

  /** Refuses a file that is too large, or in which no table can be found. */
  public static FileTable open(Path file, ImportOptions options) throws IOException {
    FileTable table = find(file, options);
    Optional<Refusal> problem = table.header().problem();
    if (problem.isPresent()) {
      table.close();
      throw problem.get();
    }
    return table;
  }

  /** Also gives a table whose header has a {@link Header#problem}. */
  public static FileTable find(Path file, ImportOptions options) throws IOException {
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
    return table.header();
  }

  public FileFormat format() {
    return table.format();
  }

  public int headerRow() {
    return table.headerRow();
  }

  /** The next row of data; after the last, null, and then the first again. */
  public @Nullable SheetRow next() throws IOException {
    Sheet open = sheet == null ? table.opener().open() : sheet;
    sheet = open;
    for (SheetRow row = open.next(); row != null; row = open.next()) {
      if (row.number() > table.headerRow() && isData(row)) {
        return row;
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
  private boolean isData(SheetRow row) {
    List<String> values = row.texts().stream().filter(text -> !text.isEmpty()).toList();
    if (values.isEmpty() || values.equals(List.of("```")) || row.texts().equals(header().names())) {
      return false;
    }
    return values.stream().noneMatch(text -> TOTAL.matcher(text).matches())
        || values.stream().filter(text -> !NO_LETTERS.matcher(text).matches()).count() > 1;
  }

  private static Candidate text(Path file, ImportOptions options) throws IOException {
    TextFile text = TextFile.of(file, options.charset());
    String encoding = text.charset().name();
    Map<FileFormat, Opener> openers = new LinkedHashMap<>();
    if (JsonLinesSheet.isJsonLines(text)) {
      openers.put(new FileFormat("jsonl", encoding, null, null), () -> new JsonLinesSheet(text));
    } else {
      for (String separator : List.of(",", ";", "\t", "|")) {
        openers.put(
            new FileFormat(separator.equals("\t") ? "tsv" : "csv", encoding, separator, null),
            () -> new CsvSheet(text, separator.charAt(0)));
      }
    }
    return best(openers, options).get(0);
  }

  private static Candidate sheetOf(Workbook book, ImportOptions options) throws IOException {
    Map<FileFormat, Opener> openers = new LinkedHashMap<>();
    for (String name : book.sheetNames()) {
      if (options.sheet() == null || name.equalsIgnoreCase(options.sheet())) {
        openers.put(new FileFormat("xlsx", null, null, name), () -> book.sheet(name));
      }
    }
    if (openers.isEmpty() && options.sheet() != null) {
      throw Refusal.invalid(
          "sheet", "must be one of the workbook's: " + String.join(", ", book.sheetNames()));
    }
    List<Candidate> best = best(openers, options);
    List<Candidate> named =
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

  /**
   * The candidates whose header has at least half the known columns of the best, that one first. If
   * none says who the customer is, it is the one with the widest row.
   */
  private static List<Candidate> best(Map<FileFormat, Opener> openers, ImportOptions options)
      throws IOException {
    Map<String, String> mapping = options.mapping();
    List<Candidate> candidates = new ArrayList<>();
    List<Refusal> failures = new ArrayList<>();
    for (Map.Entry<FileFormat, Opener> opener : openers.entrySet()) {
      Candidate found = null;
      try (Sheet sheet = opener.getValue().open()) {
        SheetRow row;
        for (int i = 0; i < HEADER_WITHIN_ROWS && (row = sheet.next()) != null; i++) {
          Header header = new Header(row.texts(), options.kind(), mapping);
          if (header.width() > 0
              && (found == null || BEST_FIRST.compare(header, found.header()) < 0)) {
            found = new Candidate(opener.getKey(), opener.getValue(), header, row.number());
          }
        }
      } catch (Refusal unreadable) {
        // It may only be the wrong separator. If it is the right one, reading the rows says so
        // again.
        failures.add(unreadable);
      }
      Optional.ofNullable(found).ifPresent(candidates::add);
    }
    candidates.sort(Comparator.comparing(Candidate::header, BEST_FIRST));
    int score = candidates.isEmpty() ? 0 : candidates.get(0).header().score();
    if (score > 0) {
      return candidates.stream().filter(one -> one.header().score() * 2 > score).toList();
    }
    for (Refusal failure : failures) {
      if (failures.size() == openers.size() || FileLimits.isRowTooLarge(failure)) {
        throw failure;
      }
    }
    if (candidates.isEmpty()) {
      throw FileLimits.unreadable("No header was found in the first 50 rows, which are empty.");
    }
    return candidates.subList(0, 1);
  }
}
