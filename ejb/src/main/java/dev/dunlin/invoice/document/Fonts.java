package dev.dunlin.invoice.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fonts that ship with Dunlin and those that the operator names. No others are looked for. */
final class Fonts {
  /** Read at the first PDF, so that they add nothing to the start. */
  private static final class Shipped {
    static final Typeface REGULAR = read("/com/formdev/flatlaf/fonts/roboto/Roboto-Regular.ttf");
    static final Typeface BOLD = read("/com/formdev/flatlaf/fonts/roboto/Roboto-Medium.ttf");
    static final Typeface WIDER =
        read("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");

    private static Typeface read(String resource) {
      try (InputStream in = requireNonNull(Fonts.class.getResourceAsStream(resource), resource)) {
        return new Typeface(in.readAllBytes());
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
  }

  private final List<Typeface> operators;

  private Fonts(List<Typeface> operators) {
    this.operators = operators;
  }

  /** The shipped fonts and those at the given paths, which commas separate. */
  static Fonts with(String paths) {
    List<Typeface> operators = new ArrayList<>();
    for (String path : paths.split(",", -1)) {
      if (!path.isBlank()) {
        operators.add(load(path.strip()));
      }
    }
    return new Fonts(List.copyOf(operators));
  }

  /** The first font that has the character. */
  @Nullable Typeface find(int character, boolean isBold) {
    Typeface main = isBold ? Shipped.BOLD : Shipped.REGULAR;
    if (main.has(character)) {
      return main;
    }
    for (Typeface typeface : operators) {
      if (typeface.has(character)) {
        return typeface;
      }
    }
    return Shipped.WIDER.has(character) ? Shipped.WIDER : null;
  }

  private static Typeface load(String path) {
    String refusal = "The setting dunlin.pdf.fonts (DUNLIN_PDF_FONTS) names " + path + ", which ";
    Path file = Path.of(path);
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IllegalStateException(refusal + "is not a readable file.");
    }
    try {
      Typeface typeface = new Typeface(Files.readAllBytes(file));
      typeface.checkEmbeddable();
      return typeface;
    } catch (IOException | RuntimeException unusable) {
      // The cause is quoted, not chained, so that the innermost message names the setting.
      throw new IllegalStateException(
          refusal
              + "must be a .ttf or .ttc font that has TrueType outlines and allows embedding ("
              + unusable.getMessage()
              + ").");
    }
  }
}
