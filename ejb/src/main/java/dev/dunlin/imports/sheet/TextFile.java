package dev.dunlin.imports.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.tika.detect.EncodingResult.ResultType.DECLARATIVE;
import static org.apache.tika.detect.EncodingResult.ResultType.STRUCTURAL;

import dev.dunlin.platform.Refusal;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tika.detect.BOMDetector;
import org.apache.tika.detect.CompositeEncodingDetector;
import org.apache.tika.detect.EncodingDetector;
import org.apache.tika.detect.EncodingResult;
import org.apache.tika.detect.MetadataCharsetDetector;
import org.apache.tika.detect.OverrideEncodingDetector;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.HttpHeaders;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.ml.chardetect.MojibusterEncodingDetector;
import org.apache.tika.ml.junkdetect.JunkFilterEncodingDetector;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;

/** A file of text, and the charset that Apache Tika finds for it. */
public record TextFile(Path path, Charset charset) {
  /** About 100,000 rows. By itself Tika looks at 16 KB, which are often all ASCII. */
  private static final int SAMPLE_BYTES = 8 * 1024 * 1024;

  private static final EncodingDetector BY_CONTENT = byContent();

  /** A byte-order mark wins over the charset that is asked for, and that over the content. */
  public static TextFile of(Path path, @Nullable Charset asked) throws IOException {
    EncodingDetector detector =
        new CompositeEncodingDetector(
            List.of(
                new BOMDetector(),
                asked == null ? BY_CONTENT : new OverrideEncodingDetector(asked)));
    try (TikaInputStream bytes = TikaInputStream.get(path)) {
      Metadata hint = new Metadata();
      hint.set(HttpHeaders.CONTENT_TYPE, "text/csv; charset=windows-1252");
      EncodingResult found = detector.detect(bytes, hint, new ParseContext()).get(0);
      return new TextFile(
              path, found.getCharset().equals(asked) ? found.getCharset() : apiName(found))
          .checked();
    }
  }

  /** The text, after its byte-order mark. */
  BufferedReader open() throws IOException {
    BufferedReader reader = Files.newBufferedReader(path, charset);
    try {
      reader.mark(1);
      if (reader.read() != 0xfeff) {
        reader.reset();
      }
      return reader;
    } catch (IOException failure) {
      reader.close();
      throw failure;
    }
  }

  /** Reads to the end, so that bad bytes stop an import before its first row. */
  private TextFile checked() throws IOException {
    try (Reader text = open()) {
      text.transferTo(Writer.nullWriter());
      return this;
    } catch (CharacterCodingException invalid) {
      throw Refusal.invalid(
          "encoding",
          "is "
              + charset
              + ", but the file has bytes that are not "
              + charset
              + ". Save it as UTF-8, or set the option, as in encoding=windows-1252");
    }
  }

  /** The API calls a file with a byte-order mark UTF-16 or UTF-32, whichever its order. */
  private static Charset apiName(EncodingResult found) {
    return found.getResultType() == DECLARATIVE
        ? Charset.forName(found.getCharset().name().replaceFirst("[BL]E$", ""))
        : found.getDecodeAs();
  }

  /**
   * UTF-8 and UTF-16 show in the bytes' structure. A code page is a guess from a few names, so Tika
   * weighs its guesses against the hint, which is what most spreadsheets save.
   */
  private static EncodingDetector byContent() {
    try {
      MojibusterEncodingDetector model = new MojibusterEncodingDetector();
      EncodingDetector byStructure =
          (bytes, metadata, context) -> {
            bytes.mark(SAMPLE_BYTES);
            ByteArrayOutputStream sample = new ByteArrayOutputStream();
            // Tika calls plain ASCII windows-1252, and the API calls it UTF-8.
            sample.write("é".getBytes(UTF_8));
            sample.write(bytes.readNBytes(SAMPLE_BYTES));
            List<EncodingResult> found = model.detect(sample.toByteArray());
            bytes.reset();
            return found.stream().filter(one -> one.getResultType() == STRUCTURAL).toList();
          };
      EncodingDetector byWords =
          new CompositeEncodingDetector(
              List.of(new MetadataCharsetDetector(), model, new JunkFilterEncodingDetector()));
      return new CompositeEncodingDetector(List.of(byStructure, byWords));
    } catch (IOException noModel) {
      throw new UncheckedIOException(noModel);
    }
  }
}
