package dev.dunlin.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.csv.CsvOutput;
import dev.dunlin.platform.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** How a report is written. A row has the same fields in each. */
public enum ReportFormat {
  JSON("application/json"),
  CSV(CsvOutput.MEDIA_TYPE),
  JSONL("application/x-ndjson"),
  /** CSV with amounts in major units, for a person rather than a program. */
  SPREADSHEET(CsvOutput.MEDIA_TYPE);

  /** The last line of a report that broke off, since its status has been sent by then. */
  private static final String BROKE_OFF =
      "\nERROR: the report broke off here, and is incomplete.\n";

  public final String mediaType;

  ReportFormat(String mediaType) {
    this.mediaType = mediaType;
  }

  /** Holds no more than one slice at a time. */
  public <T extends Record> void write(
      ReportHeading heading, Class<T> type, Iterable<List<T>> slices, OutputStream out)
      throws IOException {
    try {
      if (this == CSV) {
        writeCsv(type, slices, new CsvOutput(out));
      } else if (this == SPREADSHEET) {
        writeCsv(type, slices, CsvOutput.inMajorUnits(out));
      } else if (this == JSONL) {
        writeJson(slices, "", "\n", out);
      } else {
        String opening = Json.write(heading);
        out.write((opening.substring(0, opening.length() - 1) + ",\"data\":[").getBytes(UTF_8));
        writeJson(slices, ",", "", out);
        out.write("]}".getBytes(UTF_8));
      }
    } catch (RuntimeException failure) {
      out.write(BROKE_OFF.getBytes(UTF_8));
      out.flush();
      throw failure;
    }
  }

  private static <T extends Record> void writeCsv(
      Class<T> type, Iterable<List<T>> slices, CsvOutput csv) throws IOException {
    List<String> columns =
        Stream.of(type.getRecordComponents())
            .map(component -> Json.snakeCase(component.getName()))
            .toList();
    csv.row(columns);
    csv.flush();
    for (List<T> slice : slices) {
      for (T row : slice) {
        ObjectNode fields = Json.tree(row);
        csv.row(
            columns.stream()
                .map(fields::required)
                .<Object>map(
                    field ->
                        field.isNumber()
                            ? field.numberValue()
                            : field.isNull() ? "" : field.asString())
                .toList());
      }
      csv.flush();
    }
  }

  private static <T extends Record> void writeJson(
      Iterable<List<T>> slices, String between, String after, OutputStream out) throws IOException {
    String before = "";
    for (List<T> slice : slices) {
      StringBuilder text = new StringBuilder();
      for (T row : slice) {
        text.append(before).append(Json.write(row)).append(after);
        before = between;
      }
      out.write(text.toString().getBytes(UTF_8));
    }
  }
}
