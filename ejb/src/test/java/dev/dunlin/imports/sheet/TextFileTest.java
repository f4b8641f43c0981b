package dev.dunlin.imports.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives back its text, and the name that a dry run reports for its charset. */
class TextFileTest {
  private static final String PLAIN_ROW = "a@example.com,Example Trading Ltd,10.00,2027-03-01\n";

  private final Path path;

  TextFileTest(@TempDir Path directory) {
    path = directory.resolve("file.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "name\nA", PLAIN_ROW})
  void asciiIsNamedUtf8(String text) throws IOException {
    assertRead(text, "US-ASCII", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, UTF-16",
    "x-UTF-16LE-BOM, UTF-16",
    "X-UTF-32BE-BOM, UTF-32",
    "X-UTF-32LE-BOM, UTF-32",
    "UTF-16LE, UTF-16LE",
    "UTF-16BE, UTF-16BE"
  })
  void theByteOrderIsNamedOnlyWithoutAMark(String saved, String named) throws IOException {
    assertRead(PLAIN_ROW + "b@example.com,Café Müller,9.00,2027-03-01\n", saved, named);
  }

  @Test
  void anAccentAfterManyPlainRowsIsRead() throws IOException {
    assertRead(PLAIN_ROW.repeat(1000) + "b@example.com,Café", "UTF-8", "UTF-8");
  }

  @Test
  void anAccentPastWhatTikaSeesIsReadAsUtf8OrRefused() throws IOException {
    String text = PLAIN_ROW.repeat(170_000) + "b@example.com,Café";
    assertRead(text, "UTF-8", "UTF-8");

    Files.writeString(path, text, Charset.forName("windows-1252"));

    assertThatThrownBy(() -> TextFile.of(path, null)).hasMessageContaining("not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Shift_JIS", "GB18030", "EUC-KR", "UTF-16LE", "ISO-8859-1"})
  void theCharsetThatIsAskedForKeepsItsName(String name) throws IOException {
    Charset asked = Charset.forName(name);
    Files.writeString(path, PLAIN_ROW, asked);

    assertThat(TextFile.of(path, asked).charset()).isEqualTo(asked);
  }

  @Test
  void bytesThatAreNotInTheCharsetAreRefused() throws IOException {
    Files.writeString(path, "name\nCafé Müller\n", Charset.forName("windows-1252"));

    assertThatThrownBy(() -> TextFile.of(path, UTF_8))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("encoding is UTF-8, but the file has bytes that are not UTF-8.");
  }

  private void assertRead(String text, String saved, String named) throws IOException {
    Files.write(path, text.getBytes(Charset.forName(saved)));

    TextFile file = TextFile.of(path, null);

    assertThat(file.charset().name()).isEqualTo(named);
    try (Reader reader = file.open()) {
      StringWriter read = new StringWriter();
      reader.transferTo(read);
      assertThat(read).hasToString(text);
    }
  }
}
