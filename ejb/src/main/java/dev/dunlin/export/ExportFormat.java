package dev.dunlin.export;

import dev.dunlin.platform.csv.CsvOutput;

/** How an export is written. */
public enum ExportFormat {
  CSV(CsvOutput.MEDIA_TYPE),
  JSONL("application/x-ndjson");

  public final String mediaType;

  ExportFormat(String mediaType) {
    this.mediaType = mediaType;
  }
}
