package dev.dunlin.invoice.document;

import dev.dunlin.invoice.document.Typesetter.Line;
import dev.dunlin.invoice.document.Typesetter.Run;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** A4 pages to draw on. Positions are in points from a page's top left corner. */
final class PdfPages implements Closeable {
  static final float WIDTH = PDRectangle.A4.getWidth();
  static final float HEIGHT = PDRectangle.A4.getHeight();

  private final PDDocument document;
  private final List<PDPageContentStream> contents = new ArrayList<>();
  private int current;

  PdfPages(PDDocument document) {
    this.document = document;
  }

  /** Adds a page and turns to it. */
  void add() throws IOException {
    PDPage page = new PDPage(PDRectangle.A4);
    document.addPage(page);
    contents.add(new PDPageContentStream(document, page));
    turnTo(count());
  }

  int count() {
    return contents.size();
  }

  /** Pages are numbered from 1. */
  void turnTo(int number) {
    current = number - 1;
  }

  void write(Line line, float left, float top) throws IOException {
    TextStyle style = line.style();
    PDPageContentStream page = paintWith(style.colour());
    page.beginText();
    page.newLineAtOffset(left, HEIGHT - top - style.size() * 1.1f);
    for (Run run : line.runs()) {
      page.setFont(run.font(), style.size());
      page.showText(run.text());
    }
    page.endText();
  }

  void fill(float left, float top, float width, float height, int colour) throws IOException {
    PDPageContentStream page = paintWith(colour);
    page.addRect(left, HEIGHT - top - height, width, height);
    page.fill();
  }

  private PDPageContentStream paintWith(int colour) throws IOException {
    PDPageContentStream page = contents.get(current);
    page.setNonStrokingColor(
        (colour >> 16) / 255f, ((colour >> 8) & 0xFF) / 255f, (colour & 0xFF) / 255f);
    return page;
  }

  @Override
  public void close() throws IOException {
    for (PDPageContentStream content : contents) {
      content.close();
    }
  }
}
