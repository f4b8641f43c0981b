package dev.dunlin.it.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A connection on which a test sends a request piece by piece, and reads only when it wants to. */
final class SlowClient implements AutoCloseable {
  private final Socket socket;
  private final URI base;

  SlowClient(URI base) throws IOException {
    this(base, new Socket());
  }

  SlowClient(URI base, Socket unconnected) throws IOException {
    this.base = base;
    socket = unconnected;
    socket.setReceiveBufferSize(16 * 1024);
    socket.connect(new InetSocketAddress(base.getHost(), base.getPort()));
    socket.setSoTimeout(45_000);
  }

  /** Sends the head of a POST, and none of its body. */
  SlowClient post(String target, int length, String... headers) throws IOException {
    return send(
        "POST %s HTTP/1.1\r\nHost: %s\r\nContent-Length: %d\r\n%s\r\n"
            .formatted(
                target,
                base.getAuthority(),
                length,
                Arrays.stream(headers).map(line -> line + "\r\n").collect(Collectors.joining())));
  }

  SlowClient send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return this;
  }

  /** Returns false once the other end has closed the connection. */
  boolean trySend(String text) {
    try {
      send(text);
      return true;
    } catch (IOException closed) {
      return false;
    }
  }

  boolean isAnswered() throws IOException {
    return socket.getInputStream().available() > 0;
  }

  int status() throws IOException {
    return Integer.parseInt(
        new String(socket.getInputStream().readNBytes(12), UTF_8).substring("HTTP/1.1 ".length()));
  }

  /** All that comes until the other end closes the connection. */
  String answer() throws IOException {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    try {
      socket.getInputStream().transferTo(read);
    } catch (SocketException reset) {
      // It has closed while a piece was on its way.
    }
    return read.toString(UTF_8);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
