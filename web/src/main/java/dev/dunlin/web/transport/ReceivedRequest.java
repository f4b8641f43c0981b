package dev.dunlin.web.transport;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A request whose body is read from elsewhere than straight from the connection. */
final class ReceivedRequest extends HttpServletRequestWrapper {
  /** Reads as {@link InputStream#read(byte[], int, int)} does. */
  interface Source {
    int read(byte[] buffer, int offset, int length) throws IOException;
  }

  /** The URL as it was sent. A server may decode it when it dispatches a request again. */
  record Target(String path, String url, @Nullable String query) {
    static Target of(HttpServletRequest request) {
      return new Target(
          request.getRequestURI(), request.getRequestURL().toString(), request.getQueryString());
    }
  }

  private final Target target;
  private final Body body;

  ReceivedRequest(HttpServletRequest request, Target target, Source source) {
    super(request);
    this.target = target;
    body = new Body(source);
  }

  @Override
  public String getRequestURI() {
    return target.path();
  }

  @Override
  @SuppressWarnings("JdkObsolete") // The Servlet API's type.
  public StringBuffer getRequestURL() {
    return new StringBuffer(target.url());
  }

  @Override
  public @Nullable String getQueryString() {
    return target.query();
  }

  @Override
  public ServletInputStream getInputStream() {
    return body;
  }

  private static final class Body extends ServletInputStream {
    private final Source source;
    private boolean isFinished;

    Body(Source source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = length == 0 ? 0 : source.read(buffer, offset, length);
      isFinished = count < 0;
      return count;
    }

    @Override
    public boolean isFinished() {
      return isFinished;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new IllegalStateException("Routes read their bodies as streams");
    }
  }
}
