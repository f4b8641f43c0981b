package dev.dunlin.imports.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an xlsx file from the XML of its rows. Style 1 is a date. */
public final class SampleWorkbook {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = SCHEMAS + "spreadsheetml/2006/main";
  private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final Set<String> hidden = new HashSet<>();
  private String strings = "";
  private boolean from1904;
  private UnaryOperator<String> edit = xml -> xml;

  public SampleWorkbook hiddenSheet(String name, String rows) {
    hidden.add(name);
    return sheet(name, rows);
  }

  /** Changes the XML of every part as it is written. */
  public SampleWorkbook edited(UnaryOperator<String> change) {
    edit = change;
    return this;
  }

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
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts().entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(edit.apply(part.getValue()).getBytes(UTF_8));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** By name, with the sheets last. */
  private Map<String, String> parts() {
    StringBuilder index = new StringBuilder();
    StringBuilder links =
        new StringBuilder(link("sharedStrings", "strings") + link("styles", "styles"));
    StringBuilder types =
        new StringBuilder(
            type("sheet.main", "workbook")
                + type("sharedStrings", "strings")
                + type("styles", "styles"));
    for (String name : sheets.keySet()) {
      index.append(
          "<sheet name='%1$s' r:id='%1$s' state='%2$s'/>"
              .formatted(name, hidden.contains(name) ? "hidden" : "visible"));
      links.append(link("worksheet", name));
      types.append(type("worksheet", name));
    }
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        """
        <Types xmlns='%spackage/2006/content-types'>
        <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>%s</Types>
        """
            .formatted(SCHEMAS, types));
    parts.put("_rels/.rels", relationships(link("officeDocument", "xl/workbook")));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, RELATIONS, from1904, index));
    parts.put("xl/_rels/workbook.xml.rels", relationships(links.toString()));
    parts.put("xl/strings.xml", "<sst xmlns='%s'>%s</sst>".formatted(MAIN, strings));
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet xmlns='%s'><numFmts><numFmt numFmtId='164' formatCode='[Red]0.00 "USD"'/><numFmt numFmtId='165' formatCode='dd/mm/yyyy'/></numFmts>
        <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>
        """
            .formatted(MAIN));
    sheets.forEach(
        (name, rows) ->
            parts.put(
                "xl/" + name + ".xml",
                "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>"
                    .formatted(MAIN, rows)));
    return parts;
  }

  private static String relationships(String links) {
    return "<Relationships xmlns='%spackage/2006/relationships'>%s</Relationships>"
        .formatted(SCHEMAS, links);
  }

  private static String link(String type, String name) {
    return "<Relationship Id='%2$s' Type='%3$s/%1$s' Target='%2$s.xml'/>"
        .formatted(type, name, RELATIONS);
  }

  private static String type(String type, String name) {
    return "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>"
        .formatted(name, type);
  }
}
