package dev.dunlin.imports.row;

import static dev.dunlin.imports.row.SampleFiles.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file was saved, it gives what the clean file gives, or says why it cannot. */
class SavedFilesTest {
  private static final String CLEAN =
      """
      email,name,amount,currency,interval,current_period_start,current_period_end
      a@example.com,Café Müller,1234.50,EUR,month,2027-02-28,2027-03-31
      b@example.com,Øst AS,9.00,EUR,year,2027-03-04,2028-03-04
      """;
  private static final List<String> ROWS =
      List.of(
          "Café Müller a@example.com 1x EUR 123450 month 2027-02-28 2027-03-31",
          "Øst AS b@example.com 1x EUR 900 year 2027-03-04 2028-03-04");
  private static final String NAMED = "name,price_id\n%s,p\n";

  static Stream<String> sameAsClean() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", ", "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("[^,\n]+", " \"$0\""),
        CLEAN.replace("\n", "\n\n   \n,,,,,,\n"),
        "Subscribers, March\nName\n\n" + CLEAN,
        "sep=;\n" + semicolons,
        CLEAN + "Total,,1243.50,,,,\n",
        CLEAN + CLEAN.lines().findFirst().orElseThrow(),
        CLEAN
            .replace("email,name", " E-Mail ,CUSTOMER NAME")
            .replace("current_period_", "Current Period "),
        CLEAN.replace("é", "e\u0301").replace("Øst AS", "Øst\u00a0AS"),
        CLEAN.replace("month", "Month").replace("EUR", "eur"),
        CLEAN.replace("1234.50", "\"€1,234.50\"").replace("9.00", "9 EUR"),
        CLEAN.replace("currency,", "").replace("EUR,", "").replace("amount", "Amount (EUR)"),
        semicolons.replace("1234.50", "1.234,50 €").replace("9.00", "9,-"),
        semicolons.replace("1234.50", "1\u00a0234,5"),
        semicolons.replace("1234.50", "1'234.50"),
        CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1"),
        CLEAN.replaceAll("(\\d{4})-0(\\d)-0?(\\d+)", "$2/$3/$1"),
        CLEAN.replaceAll("\\d\\d(\\d\\d)-(\\d\\d)-(\\d\\d)", "$3.$2.$1"));
  }

  @ParameterizedTest
  @MethodSource
  void sameAsClean(String file) {
    assertThat(rows(file)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void anEncodingIsFound(String encoding) {
    assertThat(rows(CLEAN, Charset.forName(encoding))).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, São João Serviços",
    "windows-1252, L’Œuvre – Hélène",
    "windows-1252, Größe ÄÖ Maß",
    "windows-1250, Łódź Usługi",
    "windows-1250, Dvořák a synové",
    "windows-1251, Северный Ветер",
    "windows-1251, Сиди Димо",
    "windows-1252, Bië Vîvü-Seçfâtä",
    "windows-1253, Νίκος Λογισμικό",
    "windows-1254, Yıldız Gıda",
    "windows-31j, さくらソフト"
  })
  void aCodePageIsDetected(String encoding, String name) {
    assertThat(rows(NAMED.formatted(name), Charset.forName(encoding)))
        .containsExactly(name + " 1x p");
  }

  /** One such name among many is the usual spreadsheet, and gives a detector least to go by. */
  @ParameterizedTest
  @ValueSource(strings = {"François Lefèvre", "Sean O’Brien", "João Gonçalves", "Mäkinen Oy"})
  void oneAccentedNameAmongPlainOnesIsRead(String name) {
    String file = "name,price_id\n" + name + ",p\n" + "Example Trading Ltd,p\n".repeat(50);

    assertThat(rows(file, Charset.forName("windows-1252"))).first().isEqualTo(name + " 1x p");
    assertThat(rows(file, UTF_8)).first().isEqualTo(name + " 1x p");
  }

  @ParameterizedTest
  @CsvSource({"cp1254, Yıldız Gıda", "ISO-8859-15, €uro Œuvre"})
  void theEncodingOptionWinsOverDetection(String encoding, String name) {
    byte[] file = NAMED.formatted(name).getBytes(Charset.forName(encoding));

    assertThat(rows(file, "'encoding':'" + encoding + "'")).containsExactly(name + " 1x p");
  }

  @Test
  void aByteOrderMarkWinsOverTheEncodingOption() {
    assertThat(rows("\ufeff" + CLEAN, "'encoding':'windows-1252'")).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void theFirstAccentMayComeLate(String encoding) {
    String file = "name,price_id\n" + ("A".repeat(200) + ",p\n").repeat(900) + "Müller,p\n";

    assertThat(rows(file, Charset.forName(encoding))).last().isEqualTo("Müller 1x p");
  }

  @Test
  void bytesThatAreNotInTheEncodingAreRefused() {
    byte[] file = CLEAN.getBytes(UTF_8);

    assertThatThrownBy(() -> rows(file, "'encoding':'US-ASCII'"))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith(
            "encoding is US-ASCII, but the file has bytes that are not US-ASCII");
  }

  @Test
  void anAmbiguousDateNamesItsOption() {
    String file = "email,price_id,Period End\na@example.com,p,03/04/2027\n";

    assertThat(rows(file))
        .singleElement()
        .asString()
        .startsWith("row 2, Period End: \"03/04/2027\" is ambiguous")
        .contains("date_order");
    assertThat(rows(file, "'date_order':'dmy'")).containsExactly("a@example.com 1x p 2027-04-03");
    assertThat(rows(file, "'date_order':'mdy'")).containsExactly("a@example.com 1x p 2027-03-04");
    assertThat(rows(file.replace("End", "End (dd/mm/yyyy)")))
        .containsExactly("a@example.com 1x p 2027-04-03");
  }

  @Test
  void aShortYearThatMayBeFirstDoesNotSettleItself() {
    String file = "name,price_id,period_end\nA,p,27-03-31\n";

    assertThat(rows(file)).singleElement().asString().contains("ambiguous", "date_order");
    assertThat(rows(file, "'date_order':'ymd'")).containsExactly("A 1x p 2027-03-31");
    assertThat(rows(file, "'date_order':'dmy'")).containsExactly("A 1x p 2031-03-27");
    assertThat(rows(file.replace("27-03-31", "03-31-27"))).containsExactly("A 1x p 2027-03-31");
  }

  @Test
  void aFileThatMixesTwoOrdersSettlesNothing() {
    assertThat(rows("name,price_id,period_end\nA,p,13/04/2027\nB,p,04/13/2027\nC,p,03/04/2027\n"))
        .satisfiesExactly(
            row -> assertThat(row).isEqualTo("A 1x p 2027-04-13"),
            row -> assertThat(row).isEqualTo("B 1x p 2027-04-13"),
            row -> assertThat(row).startsWith("row 4, period_end").contains("date_order"));
  }

  @Test
  void anAmbiguousAmountIsSettledByAnotherOrByItsOption() {
    String file = "name;amount;currency\nA;1.200;EUR\n";

    assertThat(rows(file))
        .singleElement()
        .asString()
        .startsWith("row 2, amount")
        .contains("decimal_separator");
    assertThat(rows(file, "'decimal_separator':'comma'")).containsExactly("A 1x EUR 120000");
    assertThat(rows(file, "'decimal_separator':'point'")).containsExactly("A 1x EUR 120");
    assertThat(rows(file + "B;9,90;EUR\n")).containsExactly("A 1x EUR 120000", "B 1x EUR 990");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A,1,234.50,USD | column 4: "USD" has no header
      A,€5,USD       | amount: "€5" is not an amount in USD
      A,$5,          | currency: The amount has no currency
      A,about 5,USD  | amount: "about 5" is not an amount
      A,5k,USD       | amount: "5k" is not an amount in USD
      A,#DIV/0!,USD  | amount: "#DIV/0!" is not an amount
      A,-5,USD       | amount: "-5" must not be negative
      A,9.5,JPY      | amount: "9.5" must be a whole number
      A,5,XYZ        | currency: "XYZ" must be a currency
      A,,USD         | amount: The row has no price
      ,5,USD         | email: The row names no customer
      """)
  void anErrorNamesItsRowAndColumn(String row, String error) {
    assertThat(rows("Title\n\nname,amount,currency\n" + row))
        .singleElement()
        .asString()
        .startsWith("row 4, " + error);
  }

  @Test
  void aCardNumberIsRefusedAndNotRepeated() {
    assertThat(rows("name,price_id,payment_token\nA,p,4242 4242 4242 4242\n"))
        .singleElement()
        .asString()
        .startsWith("row 2, payment_token")
        .doesNotContain("4242");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                                | empty
      colour,size/red,9                 | No header
      email,Email/a@example.com,b       | Two columns
      price_id,name/p,A/p,"B/p,C        | Row 3 opens a quotation mark
      price_id,name/p,"A" Ltd           | Row 2 has text after a closing quotation mark
      {"name":"A"}/{"name"              | Line 2 is not a JSON object
      %PDF-1.7                          | Save it as xlsx or CSV
      """)
  void aFileWithNoReadableTableIsRefused(String file, String message) {
    assertThatThrownBy(() -> rows(file.replace('/', '\n')))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @Test
  void aCellBeyondTheLimitIsRefusedWithItsRow() {
    assertThatThrownBy(() -> rows(NAMED.formatted("x".repeat(70_000))))
        .hasMessageContaining("Row 2 is beyond the limits");
  }

  @Test
  void stripesDashboardShowsAnIntervalsCountOnlyInItsPeriods() {
    String file =
        """
        id,Customer ID,Customer Email,Plan,Product,Quantity,Currency,Interval,Amount,Status,Current Period Start (UTC),Current Period End (UTC),Trial End (UTC)
        sub_1,cus_1,a@example.com,gold,Gold,1,usd,month,"30,00",trialing,2027-03-01 09:30,2027-03-15 09:30,2027-03-15 09:30
        sub_2,cus_2,b@example.com,gold,Gold,2,usd,month,"30,00",active,2027-01-31 00:00,2027-04-30 00:00,
        sub_3,cus_3,c@example.com,gone,,,,,,canceled,,,
        """;

    assertThat(rows(file, "'time_zone':'Asia/Tokyo'"))
        .containsExactly(
            "cus_1 a@example.com 1x gold Gold USD 3000 month 3 TRIALING 2027-03-01T09:30:00Z 2027-03-15T09:30:00Z 2027-03-15T09:30:00Z",
            "cus_2 b@example.com 2x gold Gold USD 3000 month 3 ACTIVE 2027-01-31 2027-04-30",
            "cus_3 c@example.com CANCELLED");
  }

  @Test
  void theToolkitsItemsAreNumbered() {
    assertThat(
            rows(
                "customer,start_date,items.0.price,items.0.quantity,items.1.price,items.1.quantity\ncus_1,1803902400,price_a,2,price_b,\n"))
        .containsExactly("cus_1 2x price_a 1x price_b 2027-03-01T12:00:00Z");
  }

  @Test
  void aPriceColumnMayHoldAmountsAndAPlanColumnNames() {
    assertThat(rows("Customer,Plan,Price,Frequency\nExample Ltd,Pro,£12,Quarterly\n"))
        .containsExactly("Example Ltd 1x Pro GBP 1200 month 3");
  }

  @Test
  void textThatCannotBeStoredFailsItsRow() {
    assertThat(
            rows(
                "{\"email\":\"a@example.com\",\"name\":\"A\\udc26\",\"amount\":\"5\",\"currency\":\"USD\",\"interval\":\"month\",\"current_period_end\":\"2027-04-01\"}\n"))
        .singleElement()
        .asString()
        .contains("name", "unpaired surrogate");
  }
}
