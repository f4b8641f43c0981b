package dev.dunlin.imports.sheet;

import static java.util.Objects.requireNonNullElse;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Refuses a workbook that would fill the heap, before POI opens it. POI streams rows and shared
 * strings, and keeps the rest of what it reads, so each of the two has a limit.
 */
final class WorkbookSizeCheck {
  static final int MAX_PARTS = 10_000;

  /** For a row, a shared string, or any other tag or comment. */
  private static final int MAX_ELEMENT_BYTES = 1024 * 1024;

  private static final int MAX_DEPTH = 64;
  private static final long MAX_KEPT_BYTES = 64L * 1024 * 1024;

  /** About what an element or attribute takes on the heap, and what a column's width does. */
  private static final int NODE_BYTES = 100;

  private static final int COLUMN_BYTES = 50;

  private static final Pattern STREAMED_TYPE = Pattern.compile("(?i)sheet$|sharedStrings");
  private static final Pattern KEPT_TYPE =
      Pattern.compile("(?i)officeDocument$|styles|theme|core-properties");

  /** How the names of the parts that POI reads end. It leaves images and pivot caches alone. */
  private final Set<String> streamedParts = new HashSet<>();

  private final Set<String> keptParts = new HashSet<>();
  private long keptBytes;

  private WorkbookSizeCheck() {}

  /** The size of a workbook that passes. */
  static long unpackedBytes(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long unpacked = checkStatedSize(zip);
      new WorkbookSizeCheck().checkParts(zip);
      return unpacked;
    } catch (ZipException | XMLStreamException | IllegalArgumentException malformed) {
      throw FileLimits.damagedWorkbook();
    }
  }

  private static long checkStatedSize(ZipFile zip) {
    if (zip.size() > MAX_PARTS) {
      throw FileLimits.damagedWorkbook();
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
    return unpacked;
  }

  /** The indexes come first, since they say what the other parts are. */
  private void checkParts(ZipFile zip) throws IOException, XMLStreamException {
    var parts = Collections.list(zip.entries());
    for (ZipEntry part : parts) {
      if (isIndex(part)) {
        check(zip, part, false);
      }
    }
    for (ZipEntry part : parts) {
      boolean isKept = isAmong(keptParts, part);
      if (!isIndex(part) && (isKept || isAmong(streamedParts, part))) {
        check(zip, part, !isKept);
      }
    }
  }

  private void check(ZipFile zip, ZipEntry part, boolean isStreamed)
      throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (Bounded bytes = new Bounded(zip.getInputStream(part), part.getSize())) {
      XMLStreamReader xml = factory.createXMLStreamReader(bytes);
      int depth = 0;
      // The depth of the row or shared string that is open, else 0.
      int rowDepth = 0;
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.DTD || depth > MAX_DEPTH) {
          throw FileLimits.damagedWorkbook();
        }
        depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        if (xml.isStartElement()) {
          String name = xml.getLocalName();
          if (rowDepth == 0 && isStreamed && (name.equals("row") || name.equals("si"))) {
            rowDepth = depth;
          } else if (rowDepth == 0 || name.equals("col") || name.equals("hyperlink")) {
            keepElement(xml);
          }
          if (!isStreamed) {
            noteReference(xml);
          }
        } else if (depth < rowDepth) {
          rowDepth = 0;
        } else if (rowDepth == 0 && xml.hasText()) {
          keep(isStreamed && xml.isWhiteSpace() ? 0 : NODE_BYTES + xml.getTextLength());
        }
        if (rowDepth == 0) {
          bytes.inElement = 0;
        }
      }
    }
  }

  private void keepElement(XMLStreamReader xml) {
    keep(NODE_BYTES);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      keep(NODE_BYTES + xml.getAttributeValue(i).length());
    }
    // The reader makes room for what these attributes state, whatever the file then holds.
    keep(Integer.BYTES * Math.abs(number(xml, "uniqueCount")));
    if (xml.getLocalName().equals("col")) {
      keep(COLUMN_BYTES * Math.abs(number(xml, "max") - number(xml, "min")));
    }
  }

  private void keep(long bytes) {
    keptBytes += bytes;
    if (keptBytes > MAX_KEPT_BYTES) {
      throw FileLimits.tooLarge(
          "The workbook has too many styles, links or sheets. Save the sheet as CSV.");
    }
  }

  private void noteReference(XMLStreamReader xml) {
    String type = attribute(xml, "Type") + attribute(xml, "ContentType");
    String path =
        attribute(xml, "Target") + attribute(xml, "PartName") + attribute(xml, "Extension");
    String ending = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    if (KEPT_TYPE.matcher(type).find()) {
      keptParts.add(ending);
    } else if (STREAMED_TYPE.matcher(type).find()) {
      streamedParts.add(ending);
    }
  }

  private static boolean isIndex(ZipEntry part) {
    return isAmong(Set.of(".rels", "[content_types].xml"), part);
  }

  private static boolean isAmong(Set<String> endings, ZipEntry part) {
    return endings.stream().anyMatch(part.getName().toLowerCase(Locale.ROOT)::endsWith);
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static long number(XMLStreamReader xml, String name) {
    String text = attribute(xml, name);
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }

  /** A zip file's stated sizes are what the limit is checked against, so none may be passed. */
  private static final class Bounded extends FilterInputStream {
    private long left;
    private int inElement;

    Bounded(InputStream in, long size) {
      super(in);
      left = size;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      left -= Math.max(0, count);
      inElement += Math.max(0, count);
      if (left < 0 || inElement > MAX_ELEMENT_BYTES) {
        throw FileLimits.tooLarge(
            "The workbook unpacks to more than it states, or has a tag of over 1 MB.");
      }
      return count;
    }
  }
}
