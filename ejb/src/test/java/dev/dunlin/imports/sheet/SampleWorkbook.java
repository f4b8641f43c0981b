package dev.dunlin.imports.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an xlsx file from the XML of its rows. Style 1 is a date. */
public final class SampleWorkbook {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final Map<String, String> sheets = new LinkedHashMap<>();
  private String strings = "";
  private boolean from1904;

  public SampleWorkbook sheet(String name, String rows) {
    sheets.put(name, rows);
    return this;
  }

  public SampleWorkbook strings(String items) {
    strings = items;
    return this;
  }

  public SampleWorkbook from1904(boolean countsFrom1904) {
    from1904 = countsFrom1904;
    return this;
  }

  public byte[] bytes() {
    StringBuilder index = new StringBuilder();
    StringBuilder links =
        new StringBuilder(link("sharedStrings", "strings") + link("styles", "styles"));
    for (String name : sheets.keySet()) {
      index.append("<sheet name='%1$s' r:id='%1$s'/>".formatted(name));
      links.append(link("worksheet", name));
    }
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "workbook.xml",
        "<workbook xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(RELATIONS, from1904, index));
    parts.put("_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("strings.xml", "<sst>" + strings + "</sst>");
    parts.put(
        "styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[Red]0.00 "USD"'/><numFmt numFmtId='165' formatCode='dd/mm/yyyy'/></numFmts>
        <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>
        """);
    sheets.forEach(
        (name, rows) ->
            parts.put(name + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry("xl/" + part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static String link(String type, String name) {
    return "<Relationship Id='%2$s' Type='%3$s/%1$s' Target='%2$s.xml'/>"
        .formatted(type, name, RELATIONS);
  }
}
