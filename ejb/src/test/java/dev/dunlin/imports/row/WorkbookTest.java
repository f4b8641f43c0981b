package dev.dunlin.imports.row;

import static dev.dunlin.imports.row.SampleFiles.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.dunlin.imports.sheet.SampleWorkbook;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WorkbookTest {
  private static final String TABLE =
      """
      <row r="1"><c r="B1" t="inlineStr"><is><t>Subscribers</t></is></c></row>
      <row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="s"><v>3</v></c></row>
      <row r="4"><c r="B4" t="s"><v>4</v></c><c><f>A1*2</f><v>19.989999999999998</v></c><c t="str"><v>USD</v></c><c s="1"><v>%s</v></c></row>
      <row r="6"><c r="B6" t="s"><v>4</v></c><c><v>1.125</v></c><c t="str"><v>KWD</v></c></row>
      <row r="7"><c r="B7" t="s"><v>4</v></c><c s="1"><v>46450</v></c><c t="str"><v>USD</v></c></row>
      """;
  private static final String STRINGS =
      """
      <si><t>Name</t></si><si><t>Amount</t></si><si><t>Currency</t></si><si><t>Period end</t></si>
      <si><r><t xml:space="preserve">Café </t></r><r><t>&amp; Co_x002E_</t></r><rPh><t>hint</t></rPh></si>
      """;

  @ParameterizedTest
  @CsvSource({"false, 46450.5", "true, 44988.5"})
  void cellsAreReadAsTheSpreadsheetShowsThem(boolean from1904, String serial) {
    byte[] file =
        new SampleWorkbook()
            .from1904(from1904)
            .strings(STRINGS)
            .sheet("Notes", "")
            .sheet("Data", TABLE.formatted(serial))
            .bytes();

    assertThat(rows(file, ""))
        .satisfiesExactly(
            row -> assertThat(row).isEqualTo("Café & Co. 1x USD 1999 2027-03-04T12:00:00Z"),
            row -> assertThat(row).isEqualTo("Café & Co. 1x KWD 1125"),
            row -> assertThat(row).startsWith("row 7, Amount").contains("is not an amount"));
  }

  @Test
  void twoSheetsWithATableNeedTheOption() {
    byte[] file =
        new SampleWorkbook()
            .strings(STRINGS)
            .sheet("2026", TABLE.formatted(46085))
            .sheet("2027", TABLE.formatted(46450))
            .bytes();

    assertThatThrownBy(() -> rows(file, ""))
        .hasMessageStartingWith("sheet is needed")
        .hasMessageContaining("2026, 2027");
    assertThat(rows(file, "'sheet':'2027'").get(0)).endsWith("2027-03-04");
  }

  @Test
  void aWorkbookThatUnpacksBeyondTheLimitIsRefusedUnread() {
    byte[] file = stating(new SampleWorkbook().sheet("Data", "<not even XML").bytes(), 201 << 20);

    assertThatThrownBy(() -> rows(file, "")).hasMessageContaining("the limit is 200 MB");
  }

  @Test
  void aSheetIsNotReadBeyondItsStatedSize() {
    byte[] file =
        stating(
            new SampleWorkbook().strings(STRINGS).sheet("Data", TABLE.formatted(46450)).bytes(),
            100);

    assertThatThrownBy(() -> rows(file, "")).hasMessageContaining("more than it states");
  }

  @Test
  void aCutOffWorkbookIsRefused() {
    byte[] file = new SampleWorkbook().sheet("Data", "").bytes();

    assertThatThrownBy(() -> rows(Arrays.copyOf(file, file.length / 2), ""))
        .hasMessageContaining("damaged");
  }

  @Test
  void aHiddenSheetIsNotRead() {
    byte[] file =
        new SampleWorkbook()
            .strings(STRINGS)
            .hiddenSheet("2026", TABLE.formatted(46085))
            .sheet("2027", TABLE.formatted(46450))
            .bytes();

    assertThat(rows(file, "").get(0)).endsWith("2027-03-04");
  }

  static Stream<Arguments> otherWritersGiveTheSameRow() {
    return Stream.of(
        argumentSet("an ISO date", replace("<c s=\"1\"><v>46450", "<c s='1' t='d'><v>2027-03-04")),
        argumentSet(
            "an ISO time in UTC",
            replace("<c s=\"1\"><v>46450", "<c s='1' t='d'><v>2027-03-04T00:00:00.000Z")),
        argumentSet("a date format with a word", replace("dd/mm/yyyy", "dd.mm.yyyy \"г.\"")),
        argumentSet(
            "a built-in Japanese date format",
            replace("<xf numFmtId='165'/>", "<xf numFmtId='31'/>")),
        argumentSet("an uncalculated formula", replace("</row>", "<c><f>A1</f><v/></c></row>")),
        argumentSet("indented XML", replace("><", ">\n  <")),
        argumentSet(
            "strings on disk",
            replace("</sst>", "<si><t>unused</t></si>".repeat(200_000) + "</sst>")),
        argumentSet(
            "strict Open XML",
            (UnaryOperator<String>)
                xml ->
                    xml.replace(
                            "schemas.openxmlformats.org/spreadsheetml/2006",
                            "purl.oclc.org/ooxml/spreadsheetml")
                        .replace(
                            "schemas.openxmlformats.org/officeDocument/2006",
                            "purl.oclc.org/ooxml/officeDocument")));
  }

  @ParameterizedTest
  @MethodSource
  void otherWritersGiveTheSameRow(UnaryOperator<String> edit) {
    assertThat(rows(edited(edit), "").get(0)).isEqualTo("Café & Co. 1x USD 1999 2027-03-04");
  }

  @Test
  void aFormulasErrorIsQuoted() {
    byte[] file =
        edited(replace("<c><f>A1*2</f><v>19.989999999999998", "<c t='e'><f>1/0</f><v>#DIV/0!"));

    assertThat(rows(file, "")).contains("row 4, Amount: \"#DIV/0!\" is not an amount.");
  }

  static Stream<Arguments> whatWouldFillTheHeapIsRefused() {
    String cell = "<c t='inlineStr'><is><t>%s</t></is></c>";
    return Stream.of(
        argumentSet(
            "an entity", replace("<sst", "<!DOCTYPE sst [<!ENTITY a 'b'>]><sst"), "damaged"),
        argumentSet(
            "deep nesting",
            replace("</sst>", "<a>".repeat(99) + "</a>".repeat(99) + "</sst>"),
            "damaged"),
        argumentSet("a long cell", replace("Café", "x".repeat(70_000)), "65,536 characters"),
        argumentSet(
            "a long comment",
            replace("</sst>", "<!--" + "x".repeat(2 << 20) + "--></sst>"),
            "over 1 MB"),
        argumentSet(
            "a wide row",
            replace("<v>1.125</v></c>", "</c>" + cell.formatted("x").repeat(1000)),
            "Row 6 is beyond"),
        argumentSet(
            "an endless row",
            replace("<v>1.125</v></c>", "</c>" + "<c/>".repeat(500_000)),
            "over 1 MB"),
        argumentSet(
            "styles",
            replace("</cellXfs>", "<xf/>".repeat(700_000) + "</cellXfs>"),
            "too many styles"),
        argumentSet(
            "a count of strings", replace("<sst", "<sst uniqueCount='2000000000'"), "too many"),
        argumentSet(
            "column widths",
            replace(
                "<sheetData>", "<cols><col min='1' max='2000000000' width='9'/></cols><sheetData>"),
            "too many"));
  }

  @ParameterizedTest
  @MethodSource
  void whatWouldFillTheHeapIsRefused(UnaryOperator<String> edit, String message) {
    byte[] file = edited(edit);

    assertThatThrownBy(() -> rows(file, "")).hasMessageContaining(message);
  }

  private static UnaryOperator<String> replace(String from, String to) {
    return xml -> xml.replace(from, to);
  }

  private static byte[] edited(UnaryOperator<String> edit) {
    return new SampleWorkbook()
        .strings(STRINGS)
        .sheet("Data", TABLE.formatted(46450))
        .edited(edit)
        .bytes();
  }

  /** Changes the unpacked size that the archive's directory gives for its last file, the sheet. */
  private static byte[] stating(byte[] zip, int size) {
    int entry = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    return ByteBuffer.wrap(zip)
        .order(java.nio.ByteOrder.LITTLE_ENDIAN)
        .putInt(entry + 24, size)
        .array();
  }
}
