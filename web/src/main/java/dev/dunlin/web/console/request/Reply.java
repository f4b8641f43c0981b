package dev.dunlin.web.console.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.csv.CsvOutput;
import java.io.IOException;
import java.io.OutputStream;

/** What a page answers with: usually a {@code Screen}. */
public interface Reply {
  /** Writes an answer's bytes. */
  interface Body {
    void writeTo(OutputStream out) throws IOException;

    /** Excel reads CSV as UTF-8 only after one. */
    default Body afterByteOrderMark() {
      return out -> {
        out.write("\ufeff".getBytes(UTF_8));
        writeTo(out);
      };
    }
  }

  /** Sends the browser to another path of the console. */
  record Redirect(String path) implements Reply {}

  /** A file to save. Its body is written after the page's transaction has ended. */
  record Download(String fileName, String mediaType, Body body) implements Reply {
    public static Download csv(String fileName, Body rows) {
      return new Download(
          fileName, CsvOutput.MEDIA_TYPE + ";charset=UTF-8", rows.afterByteOrderMark());
    }
  }
}
