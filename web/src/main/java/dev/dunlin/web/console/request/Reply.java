package dev.dunlin.web.console.request;

import java.io.IOException;
import java.io.OutputStream;

/** What a page answers with: usually a {@code Screen}. */
public interface Reply {
  /** Writes an answer's bytes. */
  interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Sends the browser to another path of the console. */
  record Redirect(String path) implements Reply {}

  /** A file to save. Its body is written after the page's transaction has ended. */
  record Download(String fileName, String mediaType, Body body) implements Reply {}
}
