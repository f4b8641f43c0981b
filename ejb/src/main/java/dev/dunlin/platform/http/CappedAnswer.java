package dev.dunlin.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hc.client5.http.async.methods.AbstractBinResponseConsumer;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.jspecify.annotations.Nullable;

/** Keeps the start of an answer, and drops the connection rather than read an endless one. */
final class CappedAnswer extends AbstractBinResponseConsumer<CallResult> {
  private static final int KEPT_BYTES = 2048;

  /** Reading on a little past what is kept lets an ordinary error page's connection be reused. */
  private static final int READ_BYTES = 64 * 1024;

  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private volatile @Nullable HttpResponse head;
  private long read;

  /** The answer so far. Once there is a status, what happens to the body does not change it. */
  CallResult orElse(Throwable failure) {
    return head == null ? new CallResult.Unanswered(failure) : buildResult();
  }

  @Override
  protected void start(HttpResponse response, @Nullable ContentType type) {
    head = response;
  }

  @Override
  protected void data(ByteBuffer bytes, boolean endOfStream) throws IOException {
    read += bytes.remaining();
    byte[] wanted = new byte[Math.min(bytes.remaining(), KEPT_BYTES - kept.size())];
    bytes.get(wanted).position(bytes.limit());
    kept.writeBytes(wanted);
    if (read > READ_BYTES) {
      throw new IOException("The answer is too long");
    }
  }

  @Override
  protected CallResult buildResult() {
    HttpResponse response = requireNonNull(head);
    Header retryAfter = response.getFirstHeader("Retry-After");
    // PostgreSQL cannot store NUL.
    return new CallResult.Answered(
        response.getCode(),
        kept.toString(UTF_8).replace('\0', '\uFFFD'),
        retryAfter == null ? null : retryAfter.getValue());
  }

  @Override
  protected int capacityIncrement() {
    return READ_BYTES;
  }

  @Override
  public void releaseResources() {}
}
