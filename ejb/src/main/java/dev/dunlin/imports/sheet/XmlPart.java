package dev.dunlin.imports.sheet;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read element by element with bounded memory. */
final class XmlPart implements Closeable {
  /** The parser holds a whole tag or comment in memory. */
  private static final int MAX_TOKEN_BYTES = 1024 * 1024;

  private static final int MAX_DEPTH = 64;

  private final Bounded bytes;
  private final XMLStreamReader xml;
  private int depth;

  XmlPart(ZipFile zip, ZipEntry entry) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    bytes = new Bounded(zip.getInputStream(entry), entry.getSize());
    try {
      xml = factory.createXMLStreamReader(bytes);
    } catch (XMLStreamException malformed) {
      throw damaged();
    }
  }

  static Refusal damaged() {
    return FileLimits.unreadable(
        "The workbook is damaged. Open it in a spreadsheet, and save it again.");
  }

  /** Moves to the next element's start. False once the element at the given depth has ended. */
  boolean nextWithin(int parentDepth) {
    while (depth >= parentDepth && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next element of a name, anywhere in the file. */
  boolean next(String name) {
    while (nextWithin(0)) {
      if (is(name)) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  int depth() {
    return depth;
  }

  /** Empty if the element has no such attribute, in any namespace. */
  String attribute(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The text of the element's {@code t} and {@code v} children, less phonetic hints. */
  String text() {
    StringBuilder text = new StringBuilder();
    int own = depth;
    int hint = Integer.MAX_VALUE;
    boolean counts = false;
    while (depth >= own) {
      int event = advance();
      if (event == XMLStreamConstants.START_ELEMENT) {
        hint = is("rPh") ? depth : hint;
        counts = depth < hint && (is("t") || is("v"));
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        hint = depth < hint ? Integer.MAX_VALUE : hint;
        counts = false;
      } else if (counts && xml.hasText() && event != XMLStreamConstants.COMMENT) {
        text.append(xml.getText());
      }
      if (text.length() > FileLimits.MAX_CELL_CHARS) {
        throw FileLimits.unreadable(
            "A cell of the workbook is beyond the limit of 65,536 characters.");
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private int advance() {
    try {
      bytes.inToken = 0;
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw damaged();
      }
      return event;
    } catch (XMLStreamException malformed) {
      throw damaged();
    }
  }

  /** A zip file's stated sizes are what the limit is checked against, so none may be passed. */
  private static final class Bounded extends FilterInputStream {
    private long left;
    private int inToken;

    Bounded(InputStream in, long size) {
      super(in);
      left = size;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      left -= Math.max(0, count);
      inToken += Math.max(0, count);
      if (left < 0 || inToken > MAX_TOKEN_BYTES) {
        throw FileLimits.tooLarge(
            "The workbook unpacks to more than it states, or has a tag of over 1 MB.");
      }
      return count;
    }
  }
}
