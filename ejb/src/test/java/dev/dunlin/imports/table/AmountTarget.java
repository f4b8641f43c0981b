package dev.dunlin.imports.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.imports.table.ImportOptions.DecimalSeparator;
import dev.dunlin.money.Atoms;
import java.math.BigDecimal;
import java.util.List;

/** An amount is refused in words, or is in range and has the very digits that were written. */
public final class AmountTarget implements FuzzTarget {

  private static final List<AmountParser> PARSERS =
      List.of(
          new AmountParser(null, false),
          new AmountParser(null, true),
          new AmountParser(DecimalSeparator.POINT, false),
          new AmountParser(DecimalSeparator.COMMA, false));

  @Override
  public List<String> seeds() {
    return List.of(
        "$1,234.50 USD",
        "1.234,5 €",
        "Fr. 1’200.–",
        "1,23,456",
        "1.2345E+3",
        ",5 kr.",
        "-1 000円",
        "9007199254740991");
  }

  @Override
  public void check(byte[] input) {
    AmountParser.WrittenAmount.of(FuzzTarget.text(input))
        .ifPresent(
            written -> {
              AmountParser.currency(written.symbol());
              AmountParser.impliedBy(written.number());
              for (AmountParser parser : PARSERS) {
                for (int decimals : new int[] {0, 2, 3}) {
                  check(parser, written.number(), false, decimals);
                  check(parser, written.number(), true, decimals);
                }
              }
            });
  }

  private static void check(AmountParser parser, String number, boolean isNumber, int decimals) {
    long atoms;
    try {
      atoms = parser.parse(number, isNumber, decimals);
    } catch (IllegalArgumentException refused) {
      assertThat(refused.getMessage()).matches("(is|must|has) .*");
      return;
    }
    assertThat(atoms).isBetween(0L, Atoms.MAX);
    assertThat(digits(Long.toString(atoms))).isEqualTo(digits(number));
    assertThat(parser.parse(BigDecimal.valueOf(atoms, decimals).toPlainString(), true, decimals))
        .isEqualTo(atoms);
  }

  private static String digits(String number) {
    return number.replaceAll("[eE].*|\\D", "").replaceAll("^0+|0+$", "");
  }
}
