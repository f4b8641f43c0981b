package dev.dunlin.imports.sheet;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.dunlin.platform.Causes;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text with one separator between its cells. */
public final class CsvSheet implements Sheet {
  /** A row added after the file's last. A quotation mark that is never closed swallows it. */
  private static final String END = "\uffff";

  private final CloseableIterator<CsvRecord> records;
  private int number;

  public CsvSheet(TextFile file, char separator) throws IOException {
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)

            // That parser would take an empty cell's tab for white space.
            .trimWhitespacesAroundQuotes(separator != '\t')
            .maxBufferSize(FileLimits.MAX_ROW_CHARS)
            .build(
                CsvRecordHandler.of(
                    limits ->
                        limits
                            .maxFields(FileLimits.MAX_COLUMNS)
                            .maxFieldSize(FileLimits.MAX_CELL_CHARS)
                            .maxRecordSize(FileLimits.MAX_ROW_CHARS)),
                new WithEnd(file.open()))
            .iterator();
  }

  @Override
  public @Nullable SheetRow next() {
    List<String> fields;
    number++;
    try {
      if (!records.hasNext()) {
        return null;
      }
      fields = records.next().getFields();
    } catch (CsvParseException malformed) {
      throw String.valueOf(Causes.root(malformed)).contains("after closing quote")
          ? FileLimits.unreadable(
              "Row "
                  + number
                  + " has text after a closing quotation mark. Within quotation marks, write one as two.")
          : FileLimits.rowTooLarge(number);
    }
    if (fields.equals(List.of(END))) {
      return null;
    }
    if (fields.get(fields.size() - 1).endsWith("\n" + END)) {
      throw FileLimits.unreadable(
          "Row " + number + " opens a quotation mark that is never closed.");
    }
    return new SheetRow(number, fields.stream().map(CellText::clean).toList());
  }

  @Override
  public void close() throws IOException {
    records.close();
  }

  private static final class WithEnd extends FilterReader {
    private final Reader end = new StringReader("\n" + END);

    WithEnd(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      return count >= 0 ? count : end.read(buffer, offset, length);
    }
  }
}
