package dev.dunlin.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.nio.AsyncResponseConsumer;
import org.apache.hc.core5.http.nio.CapacityChannel;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the start of an answer, and drops the connection rather than read an endless one. The
 * library's own consumers will not do, as they fail on a charset that they do not know.
 */
final class CappedAnswer implements AsyncResponseConsumer<CallResult> {

  /** Reading on a little past what is kept lets an ordinary error page's connection be reused. */
  private static final int READ_BYTES = 64 * 1024;

  private final int keptBytes;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private volatile @Nullable HttpResponse head;
  private volatile @Nullable FutureCallback<CallResult> whenRead;
  private volatile boolean isAbandoned;
  private long read;

  CappedAnswer(int keptBytes) {
    this.keptBytes = keptBytes;
  }

  /** The answer so far. Once there is a status, what happens to the body does not change it. */
  CallResult abandon(Throwable failure) {
    // Cancelling the call does not always close its connection, so the next bytes do.
    isAbandoned = true;
    return head == null ? new CallResult.Unanswered(failure) : buildResult();
  }

  @Override
  public void consumeResponse(
      HttpResponse response,
      @Nullable EntityDetails body,
      HttpContext context,
      FutureCallback<CallResult> callback) {
    head = response;
    whenRead = callback;
    if (body == null) {
      callback.completed(buildResult());
    }
  }

  @Override
  public void consume(ByteBuffer bytes) throws IOException {
    read += bytes.remaining();
    byte[] wanted = new byte[Math.min(bytes.remaining(), keptBytes - kept.size())];
    bytes.get(wanted).position(bytes.limit());
    kept.writeBytes(wanted);
    if (isAbandoned || read > Math.max(keptBytes, READ_BYTES)) {
      throw new IOException("The answer is too long");
    }
  }

  @Override
  public void streamEnd(@Nullable List<? extends Header> trailers) {
    requireNonNull(whenRead).completed(buildResult());
  }

  private CallResult buildResult() {
    HttpResponse response = requireNonNull(head);
    Map<String, String> headers = new HashMap<>();
    for (Header header : response.getHeaders()) {
      headers.putIfAbsent(
          header.getName().toLowerCase(Locale.ROOT), requireNonNullElse(header.getValue(), ""));
    }
    // PostgreSQL cannot store NUL.
    return new CallResult.Answered(
        response.getCode(), kept.toString(UTF_8).replace('\0', '\uFFFD'), headers);
  }

  @Override
  public void updateCapacity(CapacityChannel channel) throws IOException {
    channel.update(READ_BYTES);
  }

  @Override
  public void informationResponse(HttpResponse response, HttpContext context) {}

  /** The call's own callback is told as well. */
  @Override
  public void failed(Exception failure) {}

  @Override
  public void releaseResources() {}
}
