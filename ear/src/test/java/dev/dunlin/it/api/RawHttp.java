package dev.dunlin.it.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.it.Deployed;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;

/** Requests over a socket, since an HTTP client refuses to send a malformed one. */
public final class RawHttp {
  private RawHttp() {}

  /** Returns the whole answer, head and body. */
  public static String send(Deployed dunlin, String methodAndTarget, String key)
      throws IOException {
    URI base = dunlin.baseUrl();
    try (Socket socket = new Socket(base.getHost(), base.getPort())) {
      socket.setSoTimeout(30_000);
      socket
          .getOutputStream()
          .write(
              "%s HTTP/1.0\r\nHost: %s\r\nAuthorization: Bearer %s\r\nContent-Length: 0\r\n\r\n"
                  .formatted(methodAndTarget, base.getAuthority(), key)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
