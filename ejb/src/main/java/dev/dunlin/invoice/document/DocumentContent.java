package dev.dunlin.invoice.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a billing document says, in reading order, with dates and amounts already written out.
 *
 * @param reference names the document on every page
 * @param figureHeadings the headings of the columns to the right of the description
 */
public record DocumentContent(
    String title,
    String reference,
    @Nullable Mark mark,
    List<Fact> facts,
    List<Addressee> parties,
    String headline,
    @Nullable String memo,
    List<String> figureHeadings,
    List<Row> rows,
    List<Total> totals,
    String footnote) {

  /** A status that a reader must not miss. */
  public record Mark(String text, Tone tone) {}

  public enum Tone {
    NEUTRAL,
    GOOD,
    WARNING
  }

  public record Fact(String label, String value) {}

  public record Addressee(String role, String name, List<String> details) {}

  /** A line of the table, with one figure for each heading. */
  public record Row(String description, List<String> notes, List<String> figures) {}

  public record Total(String label, String amount, boolean isStrong) {}
}
