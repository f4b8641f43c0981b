package dev.dunlin.invoice.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/**
 * A PDF read back. Reading it checks that all text is within the margins, in embedded fonts, and
 * that there are no links.
 *
 * @param drawn every character, in the order in which it was drawn
 */
record Printed(List<String> pages, String drawn, Set<String> fonts) {
  static Printed read(byte[] pdf) {
    List<String> pages = new ArrayList<>();
    List<TextPosition> glyphs = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition glyph) {
            glyphs.add(glyph);
            super.processTextPosition(glyph);
          }
        };
    reader.setLineSeparator("\n");
    try (PDDocument document = Loader.loadPDF(pdf)) {
      for (int page = 1; page <= document.getNumberOfPages(); page++) {
        reader.setStartPage(page);
        reader.setEndPage(page);
        pages.add(reader.getText(document));
        assertThat(document.getPage(page - 1).getAnnotations()).isEmpty();
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    assertThat(glyphs).allMatch(Printed::isWithinMargins).allMatch(at -> at.getFont().isEmbedded());
    StringBuilder drawn = new StringBuilder();
    Set<String> fonts = new HashSet<>();
    for (TextPosition glyph : glyphs) {
      drawn.append(glyph.getUnicode());
      fonts.add(glyph.getFont().getName().replaceFirst(".*\\+", ""));
    }
    return new Printed(pages, drawn.toString(), fonts);
  }

  String text() {
    return String.join("", pages);
  }

  private static boolean isWithinMargins(TextPosition glyph) {
    return glyph.getX() > 47
        && glyph.getEndX() < glyph.getPageWidth() - 47
        && glyph.getY() > 40
        && glyph.getY() < glyph.getPageHeight() - 28;
  }
}
