package dev.dunlin.imports.sheet;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An xlsx file: its visible sheets, and what their cells refer to. */
public final class Workbook implements Closeable {
  private static final int MAX_SHEETS = 1000;
  private static final int MAX_STYLES = 65_536;
  private static final int MAX_PARTS = 10_000;

  private final ZipFile zip;
  private final SharedStrings strings;
  private final Map<String, String> partsBySheet = new LinkedHashMap<>();
  private final BitSet dateStyles = new BitSet();
  private boolean countsFrom1904;

  private Workbook(ZipFile zip) throws IOException {
    this.zip = zip;
    this.strings = new SharedStrings();
  }

  public static Workbook open(Path file) throws IOException {
    Workbook book;
    try {
      book = new Workbook(new ZipFile(file.toFile()));
    } catch (ZipException notZip) {
      throw XmlPart.damaged();
    }
    try {
      book.checkSize();
      book.readIndex();
      return book;
    } catch (IOException | RuntimeException failure) {
      book.close();
      if (failure instanceof ZipException || failure instanceof IllegalArgumentException) {
        throw XmlPart.damaged();
      }
      throw failure;
    }
  }

  public List<String> sheetNames() {
    return List.copyOf(partsBySheet.keySet());
  }

  public Sheet sheet(String name) throws IOException {
    return new WorkbookSheet(this, part(requireNonNull(partsBySheet.get(name))));
  }

  String sharedString(int index) throws IOException {
    return strings.get(index);
  }

  boolean isDate(int style) {
    return dateStyles.get(style);
  }

  /** The day that is written as 0. */
  LocalDate dayZero() {
    return countsFrom1904 ? LocalDate.of(1904, 1, 1) : SerialDates.DAY_ZERO;
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      strings.close();
    }
  }

  private void checkSize() {
    if (zip.size() > MAX_PARTS) {
      throw XmlPart.damaged();
    }
    long unpacked =
        zip.stream().mapToLong(part -> Math.min(part.getSize(), Integer.MAX_VALUE)).sum();
    if (unpacked > FileLimits.MAX_BYTES) {
      throw FileLimits.tooLarge(
          "The workbook unpacks to "
              + (unpacked >> 20)
              + " MB, and the limit is 200 MB. Save it as CSV, or split it.");
    }
    if (zip.getEntry("xl/workbook.xml") == null) {
      throw FileLimits.unreadable(
          "The file is a zip archive, but not an xlsx workbook. Save it as xlsx or CSV.");
    }
  }

  private void readIndex() throws IOException {
    Map<String, String> targets = new HashMap<>();
    try (XmlPart links = part("xl/_rels/workbook.xml.rels")) {
      while (links.next("Relationship") && targets.size() < MAX_PARTS) {
        String target = links.attribute("Target");
        String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        String type = links.attribute("Type");
        if (type.endsWith("/worksheet")) {
          targets.put(links.attribute("Id"), path);
        } else if (type.endsWith("/sharedStrings") || type.endsWith("/styles")) {
          targets.put(type.substring(type.lastIndexOf('/')), path);
        }
      }
    }
    try (XmlPart index = part("xl/workbook.xml")) {
      while (index.nextWithin(0) && partsBySheet.size() < MAX_SHEETS) {
        String target = targets.get(index.attribute("id"));
        if (index.is("workbookPr")) {
          countsFrom1904 |= index.attribute("date1904").matches("1|true");
        } else if (index.is("sheet")
            && target != null
            && index.attribute("state").matches("|visible")) {
          partsBySheet.put(index.attribute("name"), target);
        }
      }
    }
    if (targets.containsKey("/sharedStrings")) {
      try (XmlPart table = part(targets.get("/sharedStrings"))) {
        strings.load(table);
      }
    }
    if (targets.containsKey("/styles")) {
      try (XmlPart styles = part(targets.get("/styles"))) {
        readStyles(styles);
      }
    }
  }

  /** Only its number format tells a date from any other number. */
  private void readStyles(XmlPart styles) {
    Map<String, Boolean> ownFormats = new HashMap<>();
    while (styles.nextWithin(0) && !styles.is("cellXfs") && ownFormats.size() < MAX_STYLES) {
      if (styles.is("numFmt")) {
        String code =
            styles.attribute("formatCode").replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
        ownFormats.put(styles.attribute("numFmtId"), code.matches("(?is).*[dmy].*"));
      }
    }
    int list = styles.depth();
    for (int style = 0; style < MAX_STYLES && styles.nextWithin(list); ) {
      if (styles.is("xf")) {
        String format = styles.attribute("numFmtId");
        dateStyles.set(
            style++,
            ownFormats.getOrDefault(format, format.matches("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]")));
      }
    }
  }

  private XmlPart part(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw XmlPart.damaged();
    }
    return new XmlPart(zip, entry);
  }
}
