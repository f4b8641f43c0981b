package dev.dunlin.imports.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.imports.table.ImportOptions.DecimalSeparator;
import dev.dunlin.money.Atoms;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-03-04",
        "2027/3/4",
        "20270304",
        "04.03.2027",
        "4.3.27",
        "4 Mar 2027",
        "04-Mar-27",
        "March 4th, 2027",
        "Thursday, 4 March 2027",
        "4. März 2027",
        "4 de marzo de 2027",
        "2027年3月4日",
        "46450",
        "2027-03-04 00:00",
        "2027-03-03T23:00:00Z",
        "2027-03-03 23:00:00 UTC",
        "2027-03-04T04:30:00.123+05:30",
        "2027-03-03T18:00:00-0500",
        "Mar 4, 2027, 12:00 AM",
        "Mar 3, 2027 at 6:00 PM GMT-5",
        "1804114800",
        "1,804,114,800",
        "1804114800000"
      })
  void everySpellingOfATimeIsTheSameTime(String text) {
    assertThat(new DateParser(null).parse(text, PARIS)).isEqualTo("2027-03-03T23:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2027, date_order",
    "27-03-04, date_order",
    "2027-02-30, exists",
    "13/13/2027, exists",
    "March 2027, not a date",
    "1.8E+09, not a date",
    "2027-03-04 10:00 PST, not a date",
    "0027-03-04, 1970",
    "5, not a date"
  })
  void aTimeThatWouldBeAGuessIsRefused(String text, String cause) {
    assertThatThrownBy(() -> new DateParser(null).parse(text, PARIS)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,234      | 2 | true  | 123400
      1.500      | 3 | true  | 1500
      1.250      | 0 | false | 1250
      0,125      | 3 | false | 125
      1.234.567  | 2 | false | 123456700
      1,23,456.5 | 2 | true  | 12345650
      .5         | 2 | true  | 50
      980.00     | 0 | true  | 980
      1.2345E+3  | 2 | true  | 123450
      """)
  void anAmountIsExact(String number, int decimals, boolean commaSeparated, long atoms) {
    assertThat(new AmountParser(null, commaSeparated).parse(number, false, decimals))
        .isEqualTo(atoms);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1.200            | 2 | true  | ambiguous
      1,200            | 2 | false | ambiguous
      1,500            | 3 | true  | ambiguous
      1.000            | 0 | false | ambiguous
      9.9999           | 2 | true  | decimal places
      1,2,3            | 2 | true  | not a number
      9007199254740992 | 0 | true  | too large
      1E+999999999     | 0 | true  | not a number
      """)
  void anAmountIsNeverGuessedOrRounded(
      String number, int decimals, boolean commaSeparated, String cause) {
    assertThatThrownBy(() -> new AmountParser(null, commaSeparated).parse(number, false, decimals))
        .hasMessageContaining(cause);
  }

  @Property
  void anAmountInEitherStyleComesBack(
      @ForAll @LongRange(max = Atoms.MAX) long atoms, @ForAll @IntRange(max = 3) int decimals) {
    BigDecimal amount = BigDecimal.valueOf(atoms, decimals);
    String format = "%,." + decimals + "f";

    assertThat(
            new AmountParser(DecimalSeparator.POINT, false)
                .parse(String.format(Locale.US, format, amount), false, decimals))
        .isEqualTo(atoms);
    assertThat(
            new AmountParser(DecimalSeparator.COMMA, false)
                .parse(String.format(Locale.GERMANY, format, amount), false, decimals))
        .isEqualTo(atoms);
  }
}
