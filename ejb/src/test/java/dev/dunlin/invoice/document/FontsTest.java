package dev.dunlin.invoice.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FontsTest {
  private static final String SHIPPED = "LiberationSans";
  private static final String RENAMED = "OperatorsOwnTT";

  @Test
  void anOperatorsFontPrintsWhatTheMainFontLacks(@TempDir Path folder) throws IOException {
    Path single = Files.write(folder.resolve("own.ttf"), renamedFont());
    Path collection = Files.write(folder.resolve("own.ttc"), asCollection(renamedFont()));
    SampleInvoice invoice = SampleInvoice.billedTo("אבג");
    assertThat(invoice.print().fonts()).contains(SHIPPED);

    for (String paths : new String[] {single.toString(), collection + " , " + single}) {
      invoice.fonts = Fonts.with(paths);
      assertThat(invoice.print().fonts())
          .containsExactlyInAnyOrder("Roboto-Regular", "Roboto-Medium", RENAMED);
    }
  }

  @Test
  void aPathThatIsNoFontIsRefusedByName(@TempDir Path folder) throws IOException {
    assertRefused(folder.resolve("missing.ttf"), "is not a readable file");
    assertRefused(folder, "is not a readable file");
    assertRefused(Files.writeString(folder.resolve("a.ttf"), "A note"), "must be a .ttf or .ttc");
  }

  @Test
  void aFontThatForbidsEmbeddingIsRefused(@TempDir Path folder) throws IOException {
    ByteBuffer font = ByteBuffer.wrap(renamedFont());
    int metrics = font.getInt(new String(font.array(), ISO_8859_1).indexOf("OS/2") + 8);
    font.putShort(metrics + 8, (short) 2);

    assertRefused(Files.write(folder.resolve("a.ttf"), font.array()), "does not permit embedding");
  }

  private static void assertRefused(Path path, String reason) {
    assertThatIllegalStateException()
        .isThrownBy(() -> Fonts.with(path.toString()))
        .withMessageContainingAll("dunlin.pdf.fonts", path.toString(), reason);
  }

  private static byte[] renamedFont() throws IOException {
    String resource = "/org/apache/pdfbox/resources/ttf/" + SHIPPED + "-Regular.ttf";
    try (InputStream in = requireNonNull(Fonts.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), ISO_8859_1)
          .replace(SHIPPED, RENAMED)
          .replace(wide(SHIPPED), wide(RENAMED))
          .getBytes(ISO_8859_1);
    }
  }

  private static String wide(String name) {
    return new String(name.getBytes(UTF_16BE), ISO_8859_1);
  }

  /** Puts a collection's header in front, and moves each table's offset along. */
  private static byte[] asCollection(byte[] font) {
    int header = 16;
    ByteBuffer file = ByteBuffer.allocate(header + font.length);
    file.put("ttcf".getBytes(ISO_8859_1)).putInt(0x10000).putInt(1).putInt(header).put(font);
    for (int table = 0; table < file.getShort(header + 4); table++) {
      int offset = header + 12 + 16 * table + 8;
      file.putInt(offset, file.getInt(offset) + header);
    }
    return file.array();
  }
}
