package dev.dunlin.web.transport;

import jakarta.servlet.http.HttpServletRequest;
import java.io.Closeable;
import java.io.IOException;

/**
 * What the Servlet API cannot do to a connection. Open Liberty needs none of it: its own timeouts
 * end a read or a write that hangs, and it drops a connection that has said it will close. WildFly
 * would keep a thread on either for as long as the client likes.
 */
final class ClientConnection {
  private final HttpServletRequest request;

  /** Takes the server's own request, and no wrapper. */
  ClientConnection(HttpServletRequest request) {
    this.request = request;
  }

  /** Ends the read or the write in which the thread is blocked. */
  void wake(Thread blocked) {
    if (isWildFlys()) {
      blocked.interrupt();
    }
  }

  /** Returns whether it has closed the connection. */
  boolean hangUp() throws IOException {
    if (!isWildFlys()) {
      return false;
    }
    try {
      Object exchange = request.getClass().getMethod("getExchange").invoke(request);
      ((Closeable) exchange.getClass().getMethod("getConnection").invoke(exchange)).close();
      return true;
    } catch (ReflectiveOperationException changed) {
      throw new IOException("Could not close the client's connection", changed);
    }
  }

  private boolean isWildFlys() {
    return request.getClass().getName().startsWith("io.undertow.");
  }
}
