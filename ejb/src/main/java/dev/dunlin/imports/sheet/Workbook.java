package dev.dunlin.imports.sheet;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import com.github.pjfanning.xlsx.impl.StreamingWorkbook;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.util.ZipSecureFile;

/** An xlsx file's visible sheets, which Apache POI reads row by row. */
public final class Workbook implements Closeable {
  /** A larger workbook's shared strings are kept on disk, since they can be nearly all of it. */
  private static final long MAX_BYTES_IN_MEMORY = 4 * 1024 * 1024;

  private static final int MAX_SHEETS = 1000;

  private static final Logger READER_LOG = Logger.getLogger("com.github.pjfanning");

  static {
    // The reader would log a warning for every odd cell of an upload.
    READER_LOG.setLevel(Level.SEVERE);
    // WorkbookSizeCheck has the limits. POI's own would refuse a sheet for being repetitive.
    ZipSecureFile.setGraceEntrySize(FileLimits.MAX_BYTES);
    ZipSecureFile.setMaxFileCount(WorkbookSizeCheck.MAX_PARTS);
  }

  private final StreamingWorkbook book;

  private Workbook(StreamingWorkbook book) {
    this.book = book;
  }

  public static Workbook open(Path file) throws IOException {
    long unpacked = WorkbookSizeCheck.unpackedBytes(file);
    try {
      // The table in memory would add a strict workbook's phonetic hints to its texts.
      SharedStringsImplementationType strings =
          unpacked > MAX_BYTES_IN_MEMORY || isStrictOpenXml(file)
              ? SharedStringsImplementationType.TEMP_FILE_BACKED
              : SharedStringsImplementationType.POI_READ_ONLY;
      return new Workbook(
          (StreamingWorkbook)
              StreamingReader.builder()
                  .rowCacheSize(1)
                  .setSharedStringsImplementationType(strings)
                  .open(file.toFile()));
    } catch (InvalidFormatException | RuntimeException malformed) {
      throw FileLimits.damagedWorkbook();
    }
  }

  public List<String> sheetNames() {
    return IntStream.range(0, book.getNumberOfSheets())
        .filter(index -> !book.isSheetHidden(index) && !book.isSheetVeryHidden(index))
        .limit(MAX_SHEETS)
        .mapToObj(book::getSheetName)
        .toList();
  }

  public Sheet sheet(String name) {
    LocalDate dayZero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : SerialDates.DAY_ZERO;
    try {
      return new WorkbookSheet(book.getSheet(name).rowIterator(), dayZero);
    } catch (RuntimeException malformed) {
      throw FileLimits.damagedWorkbook();
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private static boolean isStrictOpenXml(Path file) throws InvalidFormatException {
    OPCPackage parts = OPCPackage.open(file.toFile(), PackageAccess.READ);
    try {
      return parts.isStrictOoxmlFormat();
    } finally {
      parts.revert();
    }
  }
}
