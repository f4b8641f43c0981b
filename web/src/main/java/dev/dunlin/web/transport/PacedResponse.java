package dev.dunlin.web.transport;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/** An answer that fails when its reader stops reading, or reads too slowly. */
final class PacedResponse extends HttpServletResponseWrapper {
  /** Progress shows only between writes. */
  private static final int MOST_AT_ONCE = 32 * 1024;

  private final Pace pace;
  private final Body body = new Body();
  private boolean isWritten;

  PacedResponse(HttpServletResponse response, Pace pace) {
    super(response);
    this.pace = pace;
  }

  @Override
  public ServletOutputStream getOutputStream() {
    return body;
  }

  @Override
  public void flushBuffer() throws IOException {
    body.flush();
  }

  boolean isWritten() {
    return isWritten;
  }

  boolean isLate() {
    return pace.isLate();
  }

  private final class Body extends ServletOutputStream {
    @Override
    public void write(int oneByte) throws IOException {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      isWritten = true;
      for (int done = 0; done < length; done += MOST_AT_ONCE) {
        int from = offset + done;
        int count = Math.min(MOST_AT_ONCE, length - done);
        pace.keep(
            () -> {
              getResponse().getOutputStream().write(bytes, from, count);
              return count;
            });
      }
    }

    @Override
    public void flush() throws IOException {
      pace.keep(
          () -> {
            getResponse().getOutputStream().flush();
            return 0;
          });
    }

    @Override
    public void close() throws IOException {
      pace.keep(
          () -> {
            getResponse().getOutputStream().close();
            return 0;
          });
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
      throw new IllegalStateException("Routes write their answers as streams");
    }
  }
}
