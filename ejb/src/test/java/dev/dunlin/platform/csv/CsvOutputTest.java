package dev.dunlin.platform.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
  @Test
  void textThatStartsAsAFormulaIsGuardedAndNumbersAreNot() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvOutput csv = new CsvOutput(bytes);
    csv.row(Arrays.asList("=1+1", "+49 30", "-5", -5, "@home", " =A1", "a,\"b\"", null, "'t Hof"));
    csv.flush();

    assertThat(bytes.toString(UTF_8))
        .isEqualTo("'=1+1,'+49 30,'-5,-5,'@home,' =A1,\"a,\"\"b\"\"\",,'t Hof\r\n");
  }

  @Test
  void amountsGetTheDecimalsOfTheirRowsCurrency() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvOutput csv = CsvOutput.inMajorUnits(bytes);
    csv.row(Arrays.asList("total_atom", "currency", "count"));
    csv.row(Arrays.asList(-1250, "USD", 3));
    csv.row(Arrays.asList(980, "JPY", 3));
    csv.row(Arrays.asList(1, "USDC", 3));
    csv.row(Arrays.asList(0, null, 3));
    csv.flush();

    assertThat(bytes.toString(UTF_8).lines())
        .containsExactly(
            "total,currency,count", "-12.50,USD,3", "980,JPY,3", "0.000001,USDC,3", "0,,3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=A1", "'=A1", "''=A1", "'", "'t Hof", "\t=A1", "' x", "", "a=b"})
  void guardingIsUndoneExactly(String text) {
    assertThat(Formulas.unguard(Formulas.guard(text))).isEqualTo(text);
  }
}
