package dev.dunlin.platform.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes rows as RFC 4180 CSV in UTF-8. Flush it at the end; the stream is left open. */
public final class CsvOutput implements Flushable {
  public static final String MEDIA_TYPE = "text/csv";

  private final CsvWriter writer;
  private final @Nullable MajorUnits amounts;

  public CsvOutput(OutputStream out) {
    this(out, null);
  }

  private CsvOutput(OutputStream out, @Nullable MajorUnits amounts) {
    this.writer = CsvWriter.builder().build(out, UTF_8);
    this.amounts = amounts;
  }

  /** The first row must be the header. See {@link MajorUnits}. */
  public static CsvOutput inMajorUnits(OutputStream out) {
    return new CsvOutput(out, new MajorUnits());
  }

  /** A null is an empty cell. Only a {@link Number} may start with a minus sign unguarded. */
  public void row(List<? extends @Nullable Object> cells) {
    List<String> texts = new ArrayList<>(cells.size());
    for (Object cell : amounts == null ? cells : amounts.convert(cells)) {
      String text = Objects.toString(cell, "");
      texts.add(cell instanceof Number ? text : Formulas.guard(text));
    }
    writer.writeRecord(texts);
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }
}
