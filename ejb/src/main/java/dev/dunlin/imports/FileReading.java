package dev.dunlin.imports;

import dev.dunlin.imports.table.FileTable;
import java.util.List;

/** How an import's file is read, which is kept after the file is gone. */
record FileReading(FileTable.FileFormat format, List<String> ignoredColumns) {
  static FileReading of(FileTable table) {
    return new FileReading(table.format(), table.header().ignored());
  }
}
