package dev.dunlin.invoice.document;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** A TrueType font, or the first of a collection, held in memory. Safe to share between threads. */
final class Typeface {
  private final byte[] file;
  private final BitSet characters = new BitSet();

  Typeface(byte[] file) throws IOException {
    this.file = file;
    try (TrueTypeFont font = parse(file)) {
      CmapLookup glyphs = font.getUnicodeCmapLookup();
      for (int character = ' '; character <= Character.MAX_CODE_POINT; character++) {
        if (glyphs.getGlyphId(character) != 0) {
          characters.set(character);
        }
      }
    }
  }

  boolean has(int character) {
    return characters.get(character);
  }

  /** A parsed font is not thread-safe and embedding closes it, so each document has its own. */
  PDType0Font embedIn(PDDocument document) throws IOException {
    return PDType0Font.load(document, parse(file), true);
  }

  /** Fails as printing would, if the font's outlines or licence flags do not allow embedding. */
  void checkEmbeddable() throws IOException {
    try (PDDocument trial = new PDDocument()) {
      PDType0Font font = embedIn(trial);
      characters.stream().limit(100).forEach(font::addToSubset);
      font.subset();
    }
  }

  private static TrueTypeFont parse(byte[] file) throws IOException {
    List<TrueTypeFont> fonts = new ArrayList<>();
    if (file.length > 4 && new String(file, 0, 4, StandardCharsets.US_ASCII).equals("ttcf")) {
      new TrueTypeCollection(new ByteArrayInputStream(file)).processAllFonts(fonts::add);
    } else {
      fonts.add(new TTFParser().parse(new RandomAccessReadBuffer(file)));
    }
    TrueTypeFont first = fonts.get(0);
    // Ligatures would change measured widths, and what a search of the PDF finds.
    first.setEnableGsub(false);
    return first;
  }
}
