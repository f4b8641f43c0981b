package dev.dunlin.invoice.document;

import dev.dunlin.invoice.document.Typesetter.Line;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Sets a document's content on as many pages as it needs. */
final class DocumentLayout {
  /** The lines still to be written, against an edge on their left or on their right. */
  private record Cell(Deque<Line> lines, float edge, boolean endsAtEdge) {
    static Cell from(float left, List<Line> lines) {
      return new Cell(new ArrayDeque<>(lines), left, false);
    }

    static Cell upTo(float right, Line line) {
      return new Cell(new ArrayDeque<>(List.of(line)), right, true);
    }

    float height() {
      float height = 0;
      for (Line line : lines) {
        height += line.style().lineHeight();
      }
      return height;
    }
  }

  private static final float LEFT = 48;
  private static final float RIGHT = PdfPages.WIDTH - LEFT;
  private static final float WIDTH = RIGHT - LEFT;
  private static final float TOP = 44;
  private static final float BOTTOM = PdfPages.HEIGHT - 64;
  private static final float GUTTER = 20;
  private static final float SECTION_GAP = 22;
  private static final float ROW_PADDING = 6;
  private static final float TOTAL_PADDING = 3;
  private static final float LEAST_FIGURE_WIDTH = 56;
  private static final float TALLEST_UNBROKEN_ROW = 300;
  private static final int HAIRLINE = 0xE3E6EB;
  private static final int STRONG_RULE = 0x8A909C;

  private final DocumentContent content;
  private final Typesetter type;
  private final PdfPages pages;
  private final float[] figureEdges;
  private float descriptionWidth;
  private boolean isInTable;
  private float y = TOP;

  private DocumentLayout(DocumentContent content, Typesetter type, PdfPages pages) {
    this.content = content;
    this.type = type;
    this.pages = pages;
    figureEdges = new float[content.figureHeadings().size()];
  }

  static byte[] print(DocumentContent content, Fonts fonts) {
    try (PDDocument document = new PDDocument()) {
      try (PdfPages pages = new PdfPages(document)) {
        new DocumentLayout(content, new Typesetter(document, fonts), pages).draw();
      }
      document.getDocumentInformation().setTitle(content.title() + " " + content.reference());
      document.getDocumentCatalog().setLanguage("en");
      ByteArrayOutputStream pdf = new ByteArrayOutputStream();
      document.save(pdf);
      return pdf.toByteArray();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void draw() throws IOException {
    pages.add();
    band(Cell.from(LEFT, List.of(type.line(content.title(), TextStyle.TITLE))));
    mark(TOP + 7);
    y += 10;
    for (DocumentContent.Fact fact : content.facts()) {
      band(
          Cell.from(LEFT, List.of(type.line(fact.label(), TextStyle.LABEL))),
          Cell.from(LEFT + 84, type.wrap(fact.value(), TextStyle.BODY, WIDTH - 84)));
    }
    y += SECTION_GAP;
    parties();
    y += SECTION_GAP;
    band(Cell.from(LEFT, type.wrap(content.headline(), TextStyle.HEADLINE, WIDTH)));
    if (content.memo() != null) {
      y += 4;
      band(Cell.from(LEFT, type.wrap(content.memo(), TextStyle.BODY, WIDTH)));
    }
    y += SECTION_GAP;
    table();
    totals();
    footers();
  }

  private void mark(float top) throws IOException {
    DocumentContent.Mark mark = content.mark();
    if (mark == null) {
      return;
    }
    int[] inkAndGround =
        switch (mark.tone()) {
          case NEUTRAL -> new int[] {0x434A59, 0xEBEEF2};
          case GOOD -> new int[] {0x0B6638, 0xDDF4E5};
          case WARNING -> new int[] {0xA11A2E, 0xFCE5E7};
        };
    Line text = type.line(mark.text(), new TextStyle(11, true, inkAndGround[0]));
    pages.fill(RIGHT - text.width() - 20, top, text.width() + 20, 22, inkAndGround[1]);
    pages.write(text, RIGHT - text.width() - 10, top + 3);
  }

  private void parties() throws IOException {
    List<Cell> cells = new ArrayList<>();
    float step = WIDTH / content.parties().size();
    for (DocumentContent.Addressee party : content.parties()) {
      List<Line> lines = new ArrayList<>(List.of(type.line(party.role(), TextStyle.LABEL)));
      lines.addAll(type.wrap(party.name(), TextStyle.STRONG, step - GUTTER));
      for (String detail : party.details()) {
        lines.addAll(type.wrap(detail, TextStyle.BODY, step - GUTTER));
      }
      cells.add(Cell.from(LEFT + step * cells.size(), lines));
    }
    band(cells.toArray(Cell[]::new));
  }

  private void table() throws IOException {
    measureColumns();
    List<DocumentContent.Row> rows = content.rows();
    keepTogether(100);
    tableHeadings();
    isInTable = true;
    for (int index = 0; index < rows.size(); index++) {
      DocumentContent.Row row = rows.get(index);
      List<Line> lines =
          new ArrayList<>(type.wrap(row.description(), TextStyle.BODY, descriptionWidth));
      for (String note : row.notes()) {
        lines.addAll(type.wrap(note, TextStyle.NOTE, descriptionWidth));
      }
      Cell[] cells = tableCells(lines, row.figures(), TextStyle.BODY);
      float height = Math.max(cells[0].height(), TextStyle.BODY.lineHeight()) + 2 * ROW_PADDING;
      // The last row stays with the totals, so that they are never alone on a page.
      float after = index == rows.size() - 1 ? totalsHeight() : 0;
      keepTogether(height > TALLEST_UNBROKEN_ROW ? 60 : height + after);
      y += ROW_PADDING;
      band(cells);
      y += ROW_PADDING;
      rule(LEFT, HAIRLINE);
    }
    isInTable = false;
  }

  /** Figures are never wrapped: the description has the width that they leave. */
  private void measureColumns() throws IOException {
    float edge = RIGHT;
    for (int column = figureEdges.length - 1; column >= 0; column--) {
      float width = type.line(content.figureHeadings().get(column), TextStyle.NOTE).width();
      for (DocumentContent.Row row : content.rows()) {
        width = Math.max(width, type.line(row.figures().get(column), TextStyle.BODY).width());
      }
      figureEdges[column] = edge;
      edge -= GUTTER + (column == 0 ? width : Math.max(width, LEAST_FIGURE_WIDTH));
    }
    descriptionWidth = edge - LEFT;
  }

  private void tableHeadings() throws IOException {
    Line description = type.line("Description", TextStyle.NOTE);
    band(tableCells(List.of(description), content.figureHeadings(), TextStyle.NOTE));
    y += 4;
    rule(LEFT, STRONG_RULE);
  }

  private Cell[] tableCells(List<Line> description, List<String> figures, TextStyle style)
      throws IOException {
    List<Cell> cells = new ArrayList<>(List.of(Cell.from(LEFT, description)));
    for (int column = 0; column < figureEdges.length; column++) {
      cells.add(Cell.upTo(figureEdges[column], type.line(figures.get(column), style)));
    }
    return cells.toArray(Cell[]::new);
  }

  private float totalsHeight() {
    return 10 + content.totals().size() * (TextStyle.BODY.lineHeight() + 2 * TOTAL_PADDING);
  }

  private void totals() throws IOException {
    keepTogether(totalsHeight());
    float left = LEFT + WIDTH / 2;
    y += 10;
    for (DocumentContent.Total total : content.totals()) {
      TextStyle style = total.isStrong() ? TextStyle.STRONG : TextStyle.BODY;
      Line amount = type.line(total.amount(), style);
      if (total.isStrong()) {
        rule(left, HAIRLINE);
      }
      y += TOTAL_PADDING;
      band(
          Cell.from(left, type.wrap(total.label(), style, RIGHT - left - amount.width() - GUTTER)),
          Cell.upTo(RIGHT, amount));
      y += TOTAL_PADDING;
    }
  }

  private void footers() throws IOException {
    Line note = type.line(content.reference() + " · " + content.footnote(), TextStyle.NOTE);
    for (int page = 1; page <= pages.count(); page++) {
      pages.turnTo(page);
      y = BOTTOM + 18;
      rule(LEFT, HAIRLINE);
      Line number = type.line("Page " + page + " of " + pages.count(), TextStyle.NOTE);
      pages.write(note, LEFT, y + 6);
      pages.write(number, RIGHT - number.width(), y + 6);
    }
  }

  /** Writes cells side by side, going on to further pages until all of them have ended. */
  private void band(Cell... cells) throws IOException {
    while (true) {
      float lowest = y;
      boolean isFinished = true;
      for (Cell cell : cells) {
        lowest = Math.max(lowest, writeWhatFits(cell));
        isFinished &= cell.lines().isEmpty();
      }
      y = lowest;
      if (isFinished) {
        return;
      }
      nextPage();
    }
  }

  private float writeWhatFits(Cell cell) throws IOException {
    float top = y;
    Deque<Line> lines = cell.lines();
    while (!lines.isEmpty() && top + lines.getFirst().style().lineHeight() <= BOTTOM) {
      Line line = lines.removeFirst();
      pages.write(line, cell.endsAtEdge() ? cell.edge() - line.width() : cell.edge(), top);
      top += line.style().lineHeight();
    }
    return top;
  }

  private void keepTogether(float height) throws IOException {
    if (y + height > BOTTOM) {
      nextPage();
    }
  }

  private void nextPage() throws IOException {
    pages.add();
    pages.write(
        type.line(content.title() + " " + content.reference(), TextStyle.HEADLINE), LEFT, TOP);
    mark(TOP);
    y = TOP + 42;
    if (isInTable) {
      tableHeadings();
    }
  }

  private void rule(float left, int colour) throws IOException {
    pages.fill(left, y, RIGHT - left, 0.6f, colour);
  }
}
