package dev.dunlin.invoice.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.text.BreakIterator;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Turns any text into measured lines that one document's fonts can draw. */
final class Typesetter {
  record Run(PDType0Font font, String text) {}

  /** Its runs are in drawing order. */
  record Line(List<Run> runs, float width, TextStyle style) {}

  private record Glyph(PDType0Font font, float widthInEms) {}

  private static final int REPLACEMENT_MARK = 0xFFFD;
  private static final Pattern LINE_ENDS = Pattern.compile("\\R+");
  private static final Pattern ARABIC = Pattern.compile("\\p{IsArabic}");
  // Among them are the direction overrides, with which a name could pass for another.
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\p{InVariationSelectors}]");

  private final PDDocument document;
  private final Fonts fonts;
  private final Map<Typeface, PDType0Font> embedded = new HashMap<>();
  private final Map<Integer, Glyph> regularGlyphs = new HashMap<>();
  private final Map<Integer, Glyph> boldGlyphs = new HashMap<>();

  Typesetter(PDDocument document, Fonts fonts) {
    this.document = document;
    this.fonts = fonts;
  }

  /** For text that is never wrapped, such as an amount. */
  Line line(String text, TextStyle style) throws IOException {
    String printable = printable(text, style);
    return measure(VisualOrder.of(printable, VisualOrder.isRightToLeft(printable)), style);
  }

  List<Line> wrap(String text, TextStyle style, float width) throws IOException {
    List<Line> lines = new ArrayList<>();
    for (String given : LINE_ENDS.split(text.strip(), -1)) {
      String paragraph = printable(given, style);
      boolean isRightToLeft = VisualOrder.isRightToLeft(paragraph);
      BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
      breaks.setText(paragraph);
      int start = 0;
      while (start < paragraph.length()) {
        int end = endOfWhatFits(paragraph, start, style, width);
        if (end < paragraph.length() && !breaks.isBoundary(end)) {
          int lastBreak = breaks.preceding(end);
          end = lastBreak > start ? lastBreak : end;
        }
        String line = paragraph.substring(start, end).strip();
        lines.add(measure(VisualOrder.of(line, isRightToLeft), style));
        start = end;
      }
    }
    return lines;
  }

  /** At least one character fits, and spaces may hang over the edge. */
  private int endOfWhatFits(String text, int start, TextStyle style, float width)
      throws IOException {
    float used = 0;
    int end = start;
    while (end < text.length()) {
      int character = text.codePointAt(end);
      used += glyph(character, style).widthInEms() * style.size();
      if (used > width && end > start && character != ' ') {
        break;
      }
      end += Character.charCount(character);
    }
    return end;
  }

  private String printable(String given, TextStyle style) {
    String text = Normalizer.normalize(given, Normalizer.Form.NFC);
    if (ARABIC.matcher(text).find()) {
      text = ArabicJoining.join(text, form -> fonts.find(form, style.isBold()) != null);
    }
    StringBuilder printable = new StringBuilder();
    INVISIBLE
        .matcher(text)
        .replaceAll("")
        .codePoints()
        .forEach(character -> printable.appendCodePoint(printable(character, style)));
    return printable.toString();
  }

  private int printable(int character, TextStyle style) {
    if (character == '\t' || Character.isSpaceChar(character)) {
      return ' ';
    }
    boolean isMissing =
        Character.isISOControl(character)
            || Character.getType(character) == Character.SURROGATE
            || fonts.find(character, style.isBold()) == null;
    return isMissing ? REPLACEMENT_MARK : character;
  }

  private Line measure(String text, TextStyle style) throws IOException {
    List<Run> runs = new ArrayList<>();
    float widthInEms = 0;
    int runStart = 0;
    int at = 0;
    while (at < text.length()) {
      Glyph glyph = glyph(text.codePointAt(at), style);
      widthInEms += glyph.widthInEms();
      at = text.offsetByCodePoints(at, 1);
      if (at == text.length() || !glyph(text.codePointAt(at), style).font().equals(glyph.font())) {
        runs.add(new Run(glyph.font(), text.substring(runStart, at)));
        runStart = at;
      }
    }
    return new Line(runs, widthInEms * style.size(), style);
  }

  private Glyph glyph(int character, TextStyle style) throws IOException {
    Map<Integer, Glyph> known = style.isBold() ? boldGlyphs : regularGlyphs;
    Glyph glyph = known.get(character);
    if (glyph == null) {
      Typeface typeface = requireNonNull(fonts.find(character, style.isBold()));
      PDType0Font font = embedded.get(typeface);
      if (font == null) {
        font = typeface.embedIn(document);
        embedded.put(typeface, font);
      }
      glyph = new Glyph(font, font.getStringWidth(Character.toString(character)) / 1000);
      known.put(character, glyph);
    }
    return glyph;
  }
}
